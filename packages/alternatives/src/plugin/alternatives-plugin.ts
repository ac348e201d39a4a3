import {
  booleanPreference,
  cliCommands,
  commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  keyBindings,
  menus,
  Notifications,
  numberPreference,
  optional,
  preferencePanels,
  Preferences,
  statusItems,
  textPreference,
  Workbench,
  type Command,
  type Plugin,
} from '@shoal/core';
import { counted } from '@shoal/text/wording';
import manifest from '../../package.json' with { type: 'json' };
import { alternativesCommand } from './command-line.js';
import { defaultHead, type Range, type Syntax } from '../engine/directives.js';
import { directiveMarks, malformedIn } from '../engine/marks.js';
import { preview, setPreview } from '../engine/preview.js';

const head = textPreference({
  id: 'alternatives.head',
  label: 'Head',
  description: 'The text that starts a directive.',
  default: defaultHead,
  placeholder: defaultHead,
  monospace: true,
});
const total = numberPreference({
  id: 'alternatives.total',
  label: 'Number of alternatives',
  description: 'Every directive has this many.',
  default: 2,
  min: 1,
  max: 100,
});
const marked = booleanPreference({ id: 'alternatives.mark', label: 'Mark directives in the text', default: true });

/** Marks, previews and resolves alternatives directives, and adds `shoal alternatives`. */
const alternativesPlugin: Plugin = definePlugin({
  id: 'shoal.alternatives',
  version: manifest.version,
  title: 'Alternatives',
  description: 'Keeps several variants of a text in one file, with directives such as ~@/pink/white/.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    preferences: Preferences,
    files: Files,
    workbench: optional(Workbench),
  },
  activate({ contribute }, { documents, dialogs, notifications, preferences, files, workbench }) {
    const syntax = (): Syntax => ({
      head: preferences.get(head) || defaultHead,
      total: Math.floor(preferences.get(total)),
    });
    const previewed = (): number | undefined => documents.active?.state.field(preview, false)?.select;
    const selected = (): Range[] => documents.active?.state.selection.ranges.filter(({ empty }) => !empty) ?? [];

    async function act(action: 'previewVariant' | 'resolveVariant', select: unknown, within?: Range[]): Promise<void> {
      const document = documents.active!;
      const actions = await import('../ui/variants.js');
      const ranges = within ?? [{ from: 0, to: document.state.doc.length }];
      await actions[action]({ document, syntax: syntax(), ranges, select, dialogs, notifications });
    }

    function goToMalformed(): void {
      const { state, dispatch } = documents.active!;
      const all = malformedIn(workbench?.view);
      const { from } = all.find((directive) => directive.from > state.selection.main.head) ?? all[0]!;
      dispatch({ selection: { anchor: Math.min(from, state.doc.length) }, scrollIntoView: true });
    }

    const table: Command[] = [
      { id: 'alternatives.preview', title: 'Preview a variant…', run: (select) => act('previewVariant', select) },
      {
        id: 'alternatives.endPreview',
        title: 'End the preview',
        enabled: () => previewed() !== undefined,
        run: () => documents.active!.dispatch({ effects: setPreview.of(null) }),
      },
      {
        id: 'alternatives.resolveSelection',
        title: 'Resolve the selection…',
        enabled: () => selected().length > 0,
        run: (select) => act('resolveVariant', select, selected()),
      },
      {
        id: 'alternatives.resolveDocument',
        title: 'Resolve the document…',
        run: (select) => act('resolveVariant', select),
      },
      {
        id: 'alternatives.nextMalformed',
        title: 'Go to the next malformed directive',
        enabled: () => malformedIn(workbench?.view).length > 0,
        run: goToMalformed,
      },
    ];
    for (const command of table) {
      contribute(commands, { category: 'Alternatives', enabled: () => documents.active !== undefined, ...command });
      contribute(menus, { path: ['Tools', 'Alternatives'], command: command.id });
    }
    contribute(keyBindings, { key: 'Escape', command: 'alternatives.endPreview', scope: 'editor' });
    contribute(
      statusItems,
      {
        id: 'alternatives.preview',
        title: 'End the preview',
        command: 'alternatives.endPreview',
        side: 'left',
        text: () => (previewed() === undefined ? undefined : `Previewing variant ${previewed()}`),
      },
      {
        id: 'alternatives.malformed',
        title: 'Go to the next malformed directive',
        command: 'alternatives.nextMalformed',
        side: 'left',
        text() {
          const { length } = malformedIn(workbench?.view);
          return length === 0 ? undefined : counted(length, 'malformed directive');
        },
      },
    );
    contribute(editorExtensions, {
      extension: () => [preview, preferences.get(marked) ? directiveMarks(syntax()) : []],
    });
    contribute(preferencePanels, { title: 'Alternatives', preferences: [head, total, marked] });
    contribute(cliCommands, alternativesCommand(files));
  },
});
export default alternativesPlugin;
