import type {
  CliCall,
  Dialogs,
  Documents,
  Files,
  Host,
  MenuEntry,
  Notifications,
  PluginContext,
  Workbench,
} from '@shoal/core';
import { describeEdit } from '../../engine/describe-edit.js';
import type { AppliedEdit, FileEdit, FileEdits, FileText } from '../../extend.js';
import { FileEditor } from './file-editor.js';

export interface EditServices {
  readonly files: Files;
  readonly host: Host;
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly workbench: Workbench | undefined;
}

/** An edit holds its files twice over until it is forgotten. */
const undoDepth = 5;

const leftAlone = (paths: readonly string[]): string => `Changed since, and so left as they are: ${paths.join(', ')}`;

/** What the user sees of edits to many files: the preview, the offer to undo, and the offer to finish. */
export class EditActions implements FileEdits {
  readonly #context: PluginContext;
  readonly #services: EditServices;
  readonly #editor: FileEditor;
  /** The latest comes last. */
  #made: readonly AppliedEdit[] = [];
  #dismissOffer: (() => void) | undefined;

  constructor(context: PluginContext, services: EditServices, logs: string) {
    this.#context = context;
    this.#services = services;
    this.#editor = new FileEditor(services.files, services.documents, logs);
  }

  read(path: string): Promise<FileText> {
    return this.#editor.planner.read(path);
  }

  async apply(
    edit: FileEdit,
    { preview = true, onUndo }: Parameters<FileEdits['apply']>[1] = {},
  ): Promise<AppliedEdit | undefined> {
    const { notifications, workbench } = this.#services;
    if (!workbench) {
      for (const { title } of await this.#editor.unfinished(this.#context.report))
        notifications.warn(`"${title}" was cut off half-way; the subcommand finish-edit finishes it or takes it back.`);
    }
    const made = await (preview ? this.#applyAfterPreview(edit) : this.#editor.apply(edit));
    if (!made) return undefined;
    const narrowed = made.edit;
    const applied: AppliedEdit = {
      edit: narrowed,
      undo: async () => {
        await made.undo();
        this.#made = this.#made.filter((other) => other !== applied);
        this.#dismissOffer?.();
        onUndo?.();
      },
    };
    this.#made = [...this.#made, applied].slice(-undoDepth);
    this.#dismissOffer?.();
    if (workbench)
      this.#dismissOffer = notifications.info(`${edit.title}: ${describeEdit(narrowed)}.`, {
        title: 'Undo',
        run: () => applied.undo(),
      });
    return applied;
  }

  get canUndo(): boolean {
    return this.#made.length > 0;
  }

  async undo(): Promise<void> {
    await this.#made.at(-1)?.undo();
  }

  undoEntries(): MenuEntry[] {
    return this.#made.slice(-1).map(({ edit }) => ({ title: `Undo “${edit.title}”`, run: () => this.undo() }));
  }

  async offerUnfinished(): Promise<void> {
    const { notifications } = this.#services;
    for (const edit of await this.#editor.unfinished(this.#context.report)) {
      const takeBack = async (): Promise<void> => {
        const left = await edit.takeBack();
        if (left.length > 0) notifications.warn(leftAlone(left));
      };
      notifications.warn(
        `“${edit.title}” was cut off, and is made in only some of its files.`,
        { title: 'Finish it', run: () => edit.finish() },
        { title: 'Take it back', run: takeBack },
      );
    }
  }

  async settleUnfinished({ options, print, warn }: CliCall<{ 'take-back': { description: string } }>): Promise<number> {
    let status = 0;
    const edits = await this.#editor.unfinished((error) => ((status = 1), this.#context.report(error)));
    if (edits.length === 0 && status === 0) warn('No edit is unfinished.');
    for (const edit of edits) {
      const left = options['take-back'] ? await edit.takeBack() : (await edit.finish(), []);
      print(`${options['take-back'] ? 'Took back' : 'Finished'}: ${edit.title}\n`);
      if (left.length === 0) continue;
      warn(leftAlone(left));
      status = 1;
    }
    return status;
  }

  async #applyAfterPreview(edit: FileEdit): Promise<AppliedEdit | undefined> {
    const { planner } = this.#editor;
    const { filesAtOnce, previewEdit } = await import('../../ui/edit-preview.js');
    const first = await planner.sourcesOf({ ...edit, files: edit.files.slice(0, filesAtOnce) });
    // The others are read while the user looks at these. A fault in one counts only if it is shown or kept.
    const all = planner.sourcesOf(edit, first);
    const known = all.catch(() => first);
    const narrowed = await previewEdit(edit, { first, all }, this.#services, this.#context);
    return narrowed && this.#editor.apply(narrowed, await known);
  }
}
