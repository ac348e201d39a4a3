import { ChangeSet } from '@codemirror/state';
import { codedError, codeOf, messageOf, type Documents, type Files } from '@shoal/core';
import { join, movedPath } from '@shoal/text/paths';
import type { AppliedEdit, FileEdit } from '../../extend.js';
import { carryOut, removeCopies, removeIfEmpty, takeBack } from './disk-steps.js';
import { readLog, removeLog, writeLog } from './edit-log.js';
import { changeDocument, diskWith, thenChangeUnsaved } from './open-texts.js';
import { inverseOf, type Plan } from './plan.js';
import { changedError, Planner, type Sources } from './planner.js';

/** An edit that a kill has left half made. */
export interface UnfinishedEdit {
  readonly title: string;
  finish(): Promise<void>;
  /** Gives the files that it leaves alone, since someone has changed them. */
  takeBack(): Promise<string[]>;
}

/** Makes edits to many files, one at a time, each in all of its files or in none. */
export class FileEditor {
  readonly planner: Planner;
  readonly #files: Files;
  readonly #documents: Documents;
  readonly #logs: string;
  #queue: Promise<unknown> = Promise.resolve();

  /** `logs` is the folder for the logs of the edits that are under way. */
  constructor(files: Files, documents: Documents, logs: string) {
    this.planner = new Planner(files, documents);
    this.#files = files;
    this.#documents = documents;
    this.#logs = logs;
  }

  apply(edit: FileEdit, known?: Sources): Promise<AppliedEdit> {
    return this.#inTurn(async () => {
      const made = await this.#make(await this.planner.plan(edit, known));
      let undoing: Promise<void> | undefined;
      const undo = (): Promise<void> =>
        (undoing ??= this.#inTurn(() => this.#undo(made)).catch((error: unknown) => {
          undoing = undefined;
          throw error;
        }));
      return { edit, undo };
    });
  }

  /** The unfinished edits whose files this editor can reach. */
  async unfinished(report: (error: unknown) => void): Promise<UnfinishedEdit[]> {
    const found: UnfinishedEdit[] = [];
    for (const { name } of await this.#inTurn(() => this.#files.list(this.#logs).catch(() => []))) {
      const folder = join(this.#logs, name);
      const log = await readLog(this.#files, folder).catch(report);
      const path = log && (log.rewrites[0]?.path ?? log.moves[0]?.from);
      // The files of an edit that was made in other folders are refused.
      if (!log || !path || (await this.#files.stat(path).catch(() => false)) === false) continue;
      found.push({
        title: log.title,
        finish: () => this.#inTurn(() => this.#finish(folder)),
        takeBack: () => this.#inTurn(() => this.#takeBack(folder)),
      });
    }
    return found;
  }

  #inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const turn = this.#queue.then(action);
    this.#queue = turn.catch(() => {});
    return turn;
  }

  /** Gives the plan as it was carried out. */
  async #make(plan: Plan): Promise<Plan> {
    const stale = plan.texts.find(({ unsaved, doc }) => unsaved && !unsaved.state.doc.eq(doc));
    if (stale) throw changedError(stale.path);
    return { ...plan, texts: await thenChangeUnsaved(plan.texts, () => this.#changeDisk(plan)) };
  }

  async #changeDisk(plan: Plan): Promise<void> {
    if (plan.rewrites.length + plan.moves.length === 0) return;
    const files = this.#files;
    const folder = join(this.#logs, crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36));
    try {
      await writeLog(files, folder, plan);
      await carryOut(diskWith(files, this.#documents, plan.texts), plan);
    } catch (error) {
      await takeBack(diskWith(files, this.#documents), plan).catch((cause: unknown) => {
        const sequel = `It could not be taken back either (${messageOf(cause)}); the next start will offer that`;
        throw codedError(codeOf(error) ?? 'EIO', `${messageOf(error)}. ${sequel}`);
      });
      await removeLog(files, folder);
      throw error;
    }
    await removeLog(files, folder);
  }

  async #undo(made: Plan): Promise<void> {
    // A text that was unsaved then may be saved or closed by now, and the other way round. So each is planned afresh.
    await this.#make(await this.planner.planAgain(inverseOf(made)));
    await removeIfEmpty(this.#files, made.newFolders);
  }

  async #finish(folder: string): Promise<void> {
    const log = await readLog(this.#files, folder);
    if (!log) return;
    await carryOut(diskWith(this.#files, this.#documents), log);
    // The copy of a file that was moved by itself has stayed behind; that of one in a moved folder has gone along.
    const paths = log.rewrites.flatMap(({ path }) => [path, movedPath(path, log.moves)]);
    await removeCopies(this.#files, paths);
    for (const { path, text, changes } of log.unsaved) {
      const document = this.#documents.all.find((open) => [path, movedPath(path, log.moves)].includes(open.path!));
      if (document?.state.doc.toString() === text) changeDocument(document, ChangeSet.fromJSON(changes));
    }
    await removeLog(this.#files, folder);
  }

  async #takeBack(folder: string): Promise<string[]> {
    const log = await readLog(this.#files, folder);
    const left = log ? await takeBack(diskWith(this.#files, this.#documents), log) : [];
    const restored = log?.rewrites.map(({ path }) => path).filter((path) => !left.includes(path));
    await removeCopies(this.#files, restored ?? []);
    await removeLog(this.#files, folder);
    return left;
  }
}
