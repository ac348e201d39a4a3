import { EditorSelection } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import {
  createEmitter,
  messageOf,
  type Dispose,
  type Documents,
  type PluginContext,
  type Emitter,
  type Subscribe,
  type TextDocument,
} from '@shoal/core';
import { applyPlans, describeReplaced, type Plan } from '../../engine/documents.js';
import type { Range } from '../../engine/scope.js';
import { LiveSearch } from './live-search.js';
import { countOf, indexOfRange, matchAt, neighbourOf } from './match-list.js';
import { SearchSpace } from './search-space.js';
import { initialSettings, type FindSettings } from './settings.js';

type Task = (settings: FindSettings, signal: AbortSignal) => Promise<boolean>;

/** What the find bar does, without its looks. An action gives false if it failed or had nothing to act on. */
export class Finder {
  settings: FindSettings = initialSettings;
  /** Why the last search or action failed. Searching as one types rests until it is cleared. */
  problem: string | undefined;
  readonly onChange: Subscribe;

  readonly #documents: Documents;
  readonly #space: SearchSpace;
  readonly #live: LiveSearch;
  readonly #changes: Emitter<void> = createEmitter();
  readonly #stopWatching: Dispose;
  /** What the last action did, and to which text. */
  #outcome: { readonly message: string; readonly doc: unknown } | undefined;
  #isLive = false;
  #isActing = false;
  #actions = new AbortController();
  #lastAction = Promise.resolve(true);

  constructor(documents: Documents, context: PluginContext) {
    this.#documents = documents;
    this.#space = new SearchSpace(documents, context);
    this.#live = new LiveSearch(documents, this.#space, (failure) => {
      if (failure) this.#fail(failure.error);
      this.#refresh();
    });
    this.onChange = this.#changes.subscribe;
    this.#stopWatching = documents.onChange(({ kind }) => {
      if (kind === 'activated') this.problem = undefined;
      if (this.#isLive) this.#refresh();
    });
  }

  get status(): string {
    if (this.#outcome && this.#outcome.doc === this.#documents.active?.state.doc) return this.#outcome.message;
    if (this.settings.search === '' || this.problem) return '';
    return this.#space.describe(this.settings) ?? 'Searching…';
  }

  change(change: Partial<FindSettings>): void {
    if (change.search !== undefined && change.search !== this.settings.search) this.#cancelActions();
    this.settings = { ...this.settings, ...change };
    this.problem = this.#outcome = undefined;
    this.#refresh();
  }

  /** While live, the matches are counted and marked. Otherwise no scope that cannot be seen narrows a search. */
  setLive(isLive: boolean): void {
    this.#isLive = isLive;
    if (!isLive && this.settings.scope !== 'all') this.settings = { ...this.settings, scope: 'document' };
    this.#refresh();
  }

  /** Selects the next or previous match, going round at the end of the scope. */
  step(direction: 1 | -1): Promise<boolean> {
    return this.#act((settings, signal) => this.#step(settings, signal, direction));
  }

  /** Replaces each selected match, and goes to the next. */
  replace(): Promise<boolean> {
    return this.#act(async (settings, signal) => {
      await this.#space.search(settings, signal);
      const document = this.#documents.active;
      if (!document) return false;
      const matches = this.#space.matchesIn(document, settings)!;
      const selected = document.state.selection.ranges.filter((range) => indexOfRange(matches, range) >= 0);
      if (selected.length === 0) return this.#step(settings, signal, 1);
      const plan = await this.#space.plan(document, settings, signal, new Set(selected.map(({ from }) => from)));
      const replaced = applyPlans([plan]);
      const end = selected.at(-1)!.to + document.state.doc.length - plan.doc.length;
      this.#select(document, { from: end, to: end });
      const hasMore = await this.#step(settings, signal, 1);
      this.#tell(`${describeReplaced(replaced)}; ${hasMore ? `at ${this.status}` : 'none left'}`);
      return true;
    });
  }

  replaceAll(confirm?: (plans: readonly Plan[], signal: AbortSignal) => Promise<boolean>): Promise<boolean> {
    return this.#act(async (settings, signal) => {
      const plans: Plan[] = [];
      for (const document of this.#space.documentsIn(settings))
        plans.push(await this.#space.plan(document, settings, signal));
      if (plans.every(({ count }) => count === 0)) return false;
      if (confirm && !(await confirm(plans, signal))) return false;
      this.#tell(describeReplaced(applyPlans(plans)));
      return true;
    });
  }

  /** Hands over the lines that hold a match. A document goes by its path or, without one, by its id. */
  withMatchedLines(use: (lines: { path: string; line: number }[]) => Promise<unknown>): Promise<boolean> {
    return this.#act(async (settings, signal) => {
      await this.#space.search(settings, signal);
      const lines = this.#space.documentsIn(settings).flatMap((document) => {
        const matches = this.#space.matchesIn(document, settings)!;
        const numbers = Array.from(
          { length: countOf(matches) },
          (_, index) => document.state.doc.lineAt(matchAt(matches, index).from).number,
        );
        return [...new Set(numbers)].map((line) => ({ path: document.path ?? document.id, line }));
      });
      await use(lines);
      return lines.length > 0;
    });
  }

  dispose(): void {
    this.#stopWatching();
    this.#cancelActions();
    this.#isLive = false;
    this.#live.stop();
    this.#space.dispose();
  }

  async #step(settings: FindSettings, signal: AbortSignal, direction: 1 | -1): Promise<boolean> {
    await this.#space.search(settings, signal);
    const all = this.#space.documentsIn(settings);
    const start = all.indexOf(this.#documents.active!);
    for (let turn = 0; all.length > 0 && turn <= all.length; turn++) {
      const document = all.at((start + turn * direction) % all.length)!;
      const matches = this.#space.matchesIn(document, settings)!;
      const outermost = direction === 1 ? 0 : countOf(matches) - 1;
      const index = turn === 0 ? neighbourOf(matches, document.state.selection.main, direction) : outermost;
      if (index < 0 || index >= countOf(matches)) continue;
      if (document !== this.#documents.active) this.#documents.activate(document);
      this.#select(document, matchAt(matches, index));
      return true;
    }
    return false;
  }

  #select(document: TextDocument, { from, to }: Range): void {
    const range = EditorSelection.range(from, to);
    const effects = EditorView.scrollIntoView(range, { yMargin: 80 });
    document.dispatch({ selection: EditorSelection.create([range]), effects, userEvent: 'select.search' });
  }

  #tell(message: string): void {
    this.#outcome = { message, doc: this.#documents.active?.state.doc };
  }

  /** Actions take turns, so a key that is held down skips no match. A failure drops those that wait. */
  #act(task: Task): Promise<boolean> {
    const [settings, { signal }] = [this.settings, this.#actions];
    const run = async (): Promise<boolean> => {
      if (signal.aborted) return false;
      this.#live.stop();
      this.#isActing = true;
      this.problem = this.#outcome = undefined;
      this.#changes.emit();
      try {
        return await task(settings, signal);
      } catch (error) {
        if (!signal.aborted) this.#fail(error);
        return false;
      } finally {
        this.#isActing = false;
        this.#refresh();
      }
    };
    return (this.#lastAction = this.#lastAction.then(run));
  }

  #fail(error: unknown): void {
    this.#cancelActions();
    this.problem = messageOf(error).replace(/^./, (first) => first.toUpperCase());
  }

  #cancelActions(): void {
    this.#actions.abort();
    this.#actions = new AbortController();
  }

  #refresh(): void {
    const isWanted = this.#isLive && this.settings.search !== '' && !this.problem;
    if (!this.#isActing) this.#live.follow(isWanted ? this.settings : undefined);
    this.#changes.emit();
  }
}
