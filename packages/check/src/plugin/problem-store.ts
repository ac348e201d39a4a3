import {
  createEmitter,
  defineService,
  type Documents,
  type Emitter,
  type PluginContext,
  type ServiceToken,
  type Subscribe,
  type TextDocument,
} from '@shoal/core';
import { movedPath } from '@shoal/text/paths';
import type { Problem } from '../engine/problem.js';
import { markOf, placesOf, reports, setProblems, type Source } from '../engine/reports.js';

export type Counts = Record<Problem['severity'], number>;

/** A problem as it was reported. */
export interface Entry {
  readonly path: string;
  readonly source: Source;
  readonly problem: Problem;
}

export const keyOf = (document: TextDocument): string => document.path ?? document.id;

export const byPlace = (a: Problem, b: Problem): number => a.line - b.line || a.column - b.column;

const isProblem = (problem: Problem | undefined): boolean =>
  Number.isInteger(problem?.line) &&
  Number.isInteger(problem!.column) &&
  Number.isInteger(problem!.endLine ?? 0) &&
  !Number.isNaN(Number(problem!.endColumn ?? 0)) &&
  typeof problem!.message === 'string' &&
  ['error', 'warning', 'info'].includes(problem!.severity);

/** Holds the problems of all files, and hands those of an open file to its text, where they follow the edits. */
export class ProblemStore {
  readonly #files = new Map<string, Map<Source, readonly Problem[]>>();
  /** The counts of each file and of each folder above it. Those of all files together are under the empty path. */
  readonly #counts = new Map<string, Counts>();
  readonly #changes: Emitter<string>;
  readonly #documents: Documents;
  readonly onChange: Subscribe<string>;

  constructor({ onDispose, perDocument, report }: PluginContext, documents: Documents) {
    this.#documents = documents;
    this.#changes = createEmitter(report);
    this.onChange = this.#changes.subscribe;
    const known = perDocument((document) => ({ key: keyOf(document) }));
    documents.all.forEach((document) => known(document));
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind === 'closed' && !document.path) this.#forget(document.id);
        if (kind === 'saved') this.#keepPlaces(document);
        if (kind !== 'opened' && kind !== 'properties') return;
        const { key } = known(document);
        if (kind === 'properties' && key === keyOf(document)) return;
        if (kind === 'properties') this.#forget(key);
        known(document).key = keyOf(document);
        const stale = (document.state.field(reports, false) ?? []).map(({ source }) => [source, []] as const);
        this.#show(document, [...stale, ...(this.#files.get(keyOf(document)) ?? [])]);
      }),
    );
    if (documents.onRename) onDispose(documents.onRename((move) => this.#follow(move)));
  }

  get paths(): string[] {
    return [...this.#files.keys()].sort();
  }

  documentAt(path: string): TextDocument | undefined {
    return this.#documents.all.find((document) => keyOf(document) === path);
  }

  /** How many problems a file has, or the files in a folder, or without a path all files. */
  countsOf(path = ''): Counts | undefined {
    return this.#counts.get(path);
  }

  entriesOf(path: string): Entry[] {
    return [...(this.#files.get(path) ?? [])]
      .flatMap(([source, problems]) => problems.map((problem) => ({ path, source, problem })))
      .sort((a, b) => byPlace(a.problem, b.problem));
  }

  /** A problem at the place that edits have taken it to. */
  current({ path, source, problem }: Entry, document: TextDocument | undefined = this.documentAt(path)): Problem {
    const report = document?.state.field(reports, false)?.find((other) => other.source === source);
    if (!report || report.changes.empty) return problem;
    return { ...problem, ...placesOf(document!.state.doc, markOf(report, problem)) };
  }

  set(source: Source, path: string, given: readonly Problem[]): void {
    if (typeof path !== 'string' || !path || !Array.isArray(given) || !given.every(isProblem))
      throw new TypeError(`${source.title} must give a path, and problems with a line, column, message and severity`);
    const problems = Array.from<Problem>(given);
    const file = this.#files.get(path) ?? new Map<Source, readonly Problem[]>();
    const old = file.get(source) ?? [];
    if (old.length === 0 && problems.length === 0) return;
    if (problems.length > 0) file.set(source, problems);
    else file.delete(source);
    if (file.size > 0) this.#files.set(path, file);
    else this.#files.delete(path);
    this.#count(path, old, problems);
    const document = this.documentAt(path);
    if (document) this.#show(document, [[source, problems]]);
    this.#changes.emit(path);
  }

  clear(source: Source): void {
    for (const path of Array.from(this.#files.keys())) this.set(source, path, []);
  }

  #count(path: string, removed: readonly Problem[], added: readonly Problem[]): void {
    const gain: Counts = { error: 0, warning: 0, info: 0 };
    for (const { severity } of removed) gain[severity]--;
    for (const { severity } of added) gain[severity]++;
    for (let place = path; ; place = place.slice(0, Math.max(0, place.lastIndexOf('/')))) {
      const { error = 0, warning = 0, info = 0 } = this.#counts.get(place) ?? {};
      const counts = { error: error + gain.error, warning: warning + gain.warning, info: info + gain.info };
      if (totalOf(counts) > 0) this.#counts.set(place, counts);
      else this.#counts.delete(place);
      if (!place) return;
    }
  }

  #show(document: TextDocument, found: (readonly [Source, readonly Problem[]])[]): void {
    if (found.length > 0)
      document.dispatch({ effects: found.map(([source, problems]) => setProblems.of({ source, problems })) });
  }

  #forget(path: string): void {
    for (const source of Array.from(this.#files.get(path)?.keys() ?? [])) this.set(source, path, []);
  }

  /** An open file is checked anew under its new name. The others take their problems along. */
  #follow(move: { readonly from: string; readonly to: string }): void {
    for (const [path, file] of Array.from(this.#files)) {
      const moved = movedPath(path, [move]);
      if (moved === path) continue;
      for (const [source, problems] of file) this.set(source, moved, problems);
      this.#forget(path);
    }
  }

  /** After a save, the places in the text are those in the file, and must outlast the document. */
  #keepPlaces(document: TextDocument): void {
    const path = keyOf(document);
    for (const { source, problems, changes } of document.state.field(reports, false) ?? []) {
      const moved = (problem: Problem): Problem => this.current({ path, source, problem }, document);
      if (!changes.empty) this.set(source, path, problems.map(moved));
    }
  }
}

export const totalOf = (counts: Counts | undefined): number =>
  counts ? counts.error + counts.warning + counts.info : 0;

/** Only the plugins of this package use the store itself. */
export const Store: ServiceToken<ProblemStore> = defineService('shoal.problems.store');
