import type { EditorSelection } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { codeOf, messageOf, styleSheets } from '@shoal/core';
import type { Dialogs, Dispose, Host, Notifications, PluginContext, Workbench } from '@shoal/core';
import { mount } from '@shoal/ui';
import type { Replacement } from '../../engine/query.js';
import { replacementSources } from '../../extend.js';
import { checkReplacement, FileSearcher, type SearchServices } from '../../plugin/file-searcher.js';
import { replacementOf, searchForSelection } from '../finding/settings.js';
import { SearchPanel, type PanelControls } from './panel.js';
import { Results } from './results.js';
import { rowsOf, type Row } from './rows.js';
import { panelStyles } from './styles.js';

interface Services extends SearchServices {
  readonly dialogs: Dialogs;
  readonly host: Host;
  readonly notifications: Notifications;
  readonly workbench: Workbench;
}

/** The preview and the undo step hold every change in the page's memory. */
const mostChanges = 200_000;

/** All that the user can do with a search in files. */
export class SearchActions implements PanelControls {
  readonly model: Results;
  selectedId: string | undefined;
  wantsFocus = false;
  readonly #context: PluginContext;
  readonly #services: Services;
  readonly #searcher: FileSearcher;
  readonly #panelId: string;
  #rows: { version: number; rows: readonly Row[] } | undefined;
  #element: HTMLElement | undefined;
  #shown: EditorSelection | undefined;
  #isReplacing = false;

  constructor(context: PluginContext, services: Services, panelId: string) {
    this.#context = context;
    this.#services = services;
    this.#panelId = panelId;
    this.#searcher = new FileSearcher(services);
    this.model = new Results(this.#searcher, services.host, services.documents);
    let hadResults = false;
    this.model.changes.subscribe(() => {
      if (hadResults !== this.hasResults) services.workbench.refresh();
      hadResults = this.hasResults;
    });
    context.contribute(styleSheets, panelStyles);
    context.onDispose(() => {
      this.model.dispose();
      this.#searcher.dispose();
    });
  }

  get hasResults(): boolean {
    return this.model.files.size > 0;
  }

  get canReplace(): boolean {
    return this.#services.fileEdits !== undefined;
  }

  get rows(): readonly Row[] {
    const { version, files, folded } = this.model;
    if (this.#rows?.version !== version) this.#rows = { version, rows: rowsOf(files.values(), folded) };
    return this.#rows.rows;
  }

  render(element: HTMLElement): Dispose {
    this.#element = element;
    // The workers end when they are idle, so they are started each time that the user turns to the panel.
    const prepare = (): void => this.#searcher.prepare();
    element.addEventListener('focusin', prepare);
    const unmount = mount(element, <SearchPanel controls={this} />);
    return () => {
      element.removeEventListener('focusin', prepare);
      return unmount();
    };
  }

  /** Shows the panel, for the file or folder at `path` or else for the opened folders. */
  async open(isReplacing: boolean, path?: string): Promise<void> {
    const { documents, files, host, workbench } = this.#services;
    const { settings } = this.model;
    const kind = path === undefined ? undefined : (await files.stat(path))?.kind;
    const isAll = host.folders.length === 1 && host.folders[0] === path;
    // A hit that the panel has selected must not take the place of the pattern that found it.
    const state = documents.active?.state;
    const selected = state?.selection === this.#shown ? undefined : state;
    this.wantsFocus = true;
    workbench.setPanelVisible(this.#panelId, true);
    this.model.change({
      isReplacing,
      within: path && kind && !isAll ? { path, kind } : undefined,
      search: (selected && searchForSelection(selected, settings)) ?? settings.search,
    });
  }

  select(row: Row | undefined): void {
    this.selectedId = row?.id;
    this.model.changes.emit();
  }

  /** Opens a row's file at its hit. Unless `keepsFocus`, the focus goes to the text. */
  async show({ file, id }: Row, keepsFocus: boolean): Promise<void> {
    const { documents, notifications, workbench } = this.#services;
    this.#element?.toggleAttribute('data-keeps-focus', keepsFocus);
    try {
      const document = await documents.open(file.path);
      documents.activate(document);
      await this.model.followEdits();
      const hit = this.rows.find((row) => row.id === id)?.hit ?? file.hits?.at(-1);
      const { doc } = document.state;
      if (hit) {
        const line = doc.line(Math.min(hit.line, doc.lines));
        const anchor = Math.min(line.from + hit.column - 1, line.to);
        const selection = { anchor, head: Math.min(anchor + hit.length, doc.length) };
        document.dispatch({ selection, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
        this.#shown = document.state.selection;
      }
      if (!keepsFocus) workbench.view?.focus();
    } catch (error) {
      notifications.error(messageOf(error));
    } finally {
      this.#element?.removeAttribute('data-keeps-focus');
    }
  }

  /** Goes to the next or the previous hit, and unfolds a file that is in the way. */
  async step(direction: 1 | -1): Promise<void> {
    const start = this.rows.findIndex(({ id }) => id === this.selectedId);
    let at = start < 0 && direction < 0 ? 0 : start;
    for (let tried = 0; tried < this.rows.length; tried++) {
      at = (at + direction + this.rows.length) % this.rows.length;
      let row: Row | undefined = this.rows[at]!;
      if (row.expanded === false) {
        const { path } = row.file;
        await this.model.toggle(path);
        row = this.rows.filter(({ file, hit }) => hit && file.path === path).at(direction > 0 ? 0 : -1);
      }
      if (!row?.hit) continue;
      this.select(row);
      return this.show(row, false);
    }
  }

  dismiss({ file }: Row): void {
    const at = this.rows.findIndex(({ id }) => id === file.path);
    this.model.dismiss(file.path);
    this.select(this.rows[at] ?? this.rows.at(-1));
  }

  showMenu(row: Row, at: { x: number; y: number }): void {
    const lines = (row.hit ? [row.hit] : (row.file.hits ?? [])).map(
      ({ line, column, before, matched, after }) => `${row.file.name}:${line}:${column}: ${before}${matched}${after}`,
    );
    this.#services.workbench.showMenu(at, [
      { title: 'Copy', run: () => navigator.clipboard.writeText(lines.join('\n') || row.file.name) },
      { title: 'Leave this file out', key: 'Delete', run: () => this.dismiss(row) },
    ]);
  }

  focusText(): void {
    this.#services.workbench.view?.focus();
  }

  replaceAll(): Promise<void> {
    const { settings } = this.model;
    return this.#replace(`Replace ${settings.search}`, replacementOf(settings));
  }

  pickSaved(): void {
    this.runSaved().catch(this.#context.report);
  }

  async runSaved(): Promise<void> {
    const { dialogs, notifications } = this.#services;
    const { items, callAsync } = this.#context.contributions(replacementSources);
    const shape = [{ title: 'string', 'detail?': 'string', prepare: 'function' }] as const;
    const lists = items.map((source) =>
      callAsync(source, () => source.list(), { what: 'A source of replacements', shape }),
    );
    const saved = (await Promise.all(lists)).flatMap((list) => list ?? []);
    if (saved.length === 0) return void notifications.info('There is no replace snippet to run.');
    const chosen = await dialogs.pick('Run on the results', saved);
    const replacement = await chosen?.prepare();
    if (replacement) await this.#replace(chosen!.title, replacement);
  }

  /** Replaces in the files of the results, after a preview. */
  async #replace(title: string, replacement: Replacement): Promise<void> {
    const { fileEdits, notifications } = this.#services;
    if (this.#isReplacing || !fileEdits) return;
    this.#isReplacing = true;
    try {
      checkReplacement(replacement);
      await this.model.settle();
      if (this.model.problem) return;
      const found = [...this.model.files.values()];
      const files = await notifications.progress('Working out the changes', ({ signal, report }) =>
        this.#searcher.plan(found, replacement, { signal, report, most: mostChanges }),
      );
      // An undo brings matches back, and the next replacement must not miss them.
      const onUndo = (): void => void this.model.run();
      if (files.length === 0) notifications.info('Nothing in the results would change.');
      else if (await fileEdits.apply({ title, files }, { onUndo })) await this.model.run();
    } catch (error) {
      if (error instanceof Error && error.name === 'AbortError') return;
      const advice = codeOf(error) === 'E2BIG' ? '; narrow the search, or use "shoal search"' : '';
      notifications.error(`${title}: ${messageOf(error)}${advice}`);
    } finally {
      this.#isReplacing = false;
    }
  }
}
