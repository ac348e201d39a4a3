import { createEmitter, messageOf, type Documents, type Emitter, type Host, type TextDocument } from '@shoal/core';
import { basename, relative } from '@shoal/text/paths';
import { describeCount } from '../../engine/documents.js';
import type { FoundFile, Place } from '../../engine/files/request.js';
import type { FileSearcher, Search } from '../../plugin/file-searcher.js';
import { initialSettings, replacementOf, type FindSettings } from '../finding/settings.js';

/** What the user has entered in the panel. */
export interface PanelSettings extends Omit<FindSettings, 'scope'> {
  /** Globs, with commas between them. */
  readonly include: string;
  readonly exclude: string;
  readonly includeIgnored: boolean;
  readonly includeBinary: boolean;
  /** Where to search in place of the opened folders. */
  readonly within: Pick<Place, 'path' | 'kind'> | undefined;
}

const hitsOfFile = 1000;
/** Files past this many hits are counted and listed, and their hits are fetched when they are unfolded. */
const hitsInAll = 20_000;
const typingPause = 250;
const redrawInterval = 100;

const globsIn = (list: string): string[] => list.split(/,(?![^{]*\})/).flatMap((glob) => glob.trim() || []);

/** The state of the Search panel: the settings, the search that is running, and what it has found. */
export class Results {
  readonly changes: Emitter = createEmitter();
  settings: PanelSettings = {
    ...initialSettings,
    include: '',
    exclude: '',
    includeIgnored: false,
    includeBinary: false,
    within: undefined,
  };
  /** By their paths, in the order that they were found. */
  files: Map<string, FoundFile> = new Map();
  folded: Set<string> = new Set();
  /** Rises whenever `files` or `folded` changes. */
  version = 0;
  state: 'idle' | 'searching' | 'done' | 'stopped' = 'idle';
  problem: string | undefined;
  /** Why some files were not searched. */
  unread: string[] = [];
  /** Settles when the latest search has ended. */
  finished: Promise<void> = Promise.resolve();

  readonly #searcher: FileSearcher;
  readonly #host: Host;
  readonly #stopFollowing: () => void;
  #search: Search | undefined;
  /** The names of the files whose results follow their documents. */
  #followed = new Map<string, string>();
  readonly #edited = new Set<TextDocument>();
  #running = new AbortController();
  readonly #timers: { [Job in 'search' | 'redraw' | 'follow']?: ReturnType<typeof setTimeout> | undefined } = {};

  constructor(searcher: FileSearcher, host: Host, documents: Documents) {
    this.#searcher = searcher;
    this.#host = host;
    this.#stopFollowing = documents.onChange(({ document, transaction }) => {
      if (!transaction?.docChanged || !this.#followed.has(document.path ?? '')) return;
      this.#edited.add(document);
      clearTimeout(this.#timers.follow);
      this.#timers.follow = setTimeout(() => void this.followEdits(), 2 * typingPause);
    });
  }

  get status(): string {
    let count = 0;
    for (const file of this.files.values()) count += file.count;
    const found = count === 0 ? 'No matches' : describeCount({ count, documents: this.files.size });
    const searching = count === 0 ? 'Searching…' : `${found} so far…`;
    return { idle: '', searching, done: found, stopped: `Stopped. ${found} so far` }[this.state];
  }

  /** A change to what is searched for starts a search, once the typing pauses. */
  change(change: Partial<PanelSettings>): void {
    const before = JSON.stringify(this.#searchOf(this.settings));
    this.settings = { ...this.settings, ...change };
    if (JSON.stringify(this.#searchOf(this.settings)) !== before) {
      clearTimeout(this.#timers.search);
      this.#timers.search = setTimeout(() => void this.run(), typingPause);
    }
    this.changes.emit();
  }

  run(): Promise<void> {
    clearTimeout(this.#timers.search);
    this.#timers.search = undefined;
    return (this.finished = this.#run());
  }

  /** Settles when the results are those of the present settings. */
  async settle(): Promise<void> {
    if (this.#timers.search) void this.run();
    for (let awaited; awaited !== this.finished;) await (awaited = this.finished);
  }

  stop(): void {
    if (this.state !== 'searching') return;
    this.#running.abort();
    this.#running = new AbortController();
    this.state = 'stopped';
    this.#publish();
  }

  async toggle(path: string): Promise<void> {
    if (!this.folded.delete(path)) this.folded.add(path);
    this.#publish();
    const file = this.files.get(path);
    if (!file || file.hits) return;
    const search = this.#search!;
    const places = [{ ...search.places[0]!, path, name: file.name, kind: 'file' as const }];
    await this.#update(path, async (signal) => {
      let fresh: FoundFile | undefined;
      const onUnread = (message: string): void => void this.unread.push(message);
      await this.#searcher.search({ ...search, places }, { signal, onFound: (found) => (fresh = found), onUnread });
      return fresh;
    });
  }

  foldAll(): void {
    this.folded = new Set(this.files.keys());
    this.#publish();
  }

  /** Takes a file out of the results, and so out of a replacement. */
  dismiss(path: string): void {
    this.files.delete(path);
    this.#followed.delete(path);
    this.#publish();
  }

  /** Searches the documents again that were edited since their search. */
  async followEdits(): Promise<void> {
    for (const document of this.#edited) {
      this.#edited.delete(document);
      const { path = '' } = document;
      const name = this.#followed.get(path);
      if (name === undefined) continue;
      await this.#update(path, (signal) =>
        this.#searcher.searchDocument(document, { path, name }, this.#search!, signal),
      );
    }
  }

  dispose(): void {
    this.#running.abort();
    this.#stopFollowing();
    for (const timer of Object.values(this.#timers)) clearTimeout(timer);
  }

  #searchOf(settings: PanelSettings): Search {
    const { within, include, exclude, includeIgnored, includeBinary } = settings;
    const { folders } = this.#host;
    const placeOf = ({ path, kind }: Pick<Place, 'path' | 'kind'>): Place => {
      const base = folders.find((folder) => !/^\.\.(\/|$)/.test(relative(folder, path))) ?? path;
      const name = [folders.length > 1 ? basename(base) : '', relative(base, path)].filter(Boolean).join('/');
      return { path, name, kind, base, top: base };
    };
    return {
      query: replacementOf({ ...settings, replacement: '' }),
      places: within ? [placeOf(within)] : folders.map((path) => placeOf({ path, kind: 'folder' })),
      globs: [...globsIn(include), ...globsIn(exclude).map((glob) => `!${glob}`)],
      includeIgnored,
      includeBinary,
      output: { kind: 'hits', most: hitsOfFile },
    };
  }

  async #run(): Promise<void> {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    const search = (this.#search = this.#searchOf(this.settings));
    [this.files, this.folded, this.#followed, this.unread] = [new Map(), new Set(), new Map(), []];
    this.problem = search.places.length === 0 ? 'No folder is open.' : undefined;
    this.state = this.settings.search === '' || this.problem ? 'idle' : 'searching';
    this.#publish();
    if (this.state === 'idle') return;

    let kept = 0;
    const onFound = (file: FoundFile): void => {
      const { hits = [], ...counted } = file;
      const isKept = kept < hitsInAll;
      kept += hits.length;
      this.files.set(file.path, isKept ? file : counted);
      this.#followed.set(file.path, file.name);
      if (!isKept) this.folded.add(file.path);
      if (this.files.size === 1) this.#publish();
      else this.#timers.redraw ??= setTimeout(() => this.#publish(), redrawInterval);
    };
    try {
      await this.#searcher.search(search, {
        signal,
        onFound,
        onUnread: (message) => this.unread.push(message),
        onOpen: (path, name) => this.#followed.set(path, name),
      });
      if (!signal.aborted) this.state = 'done';
    } catch (error) {
      if (signal.aborted) return;
      this.state = this.files.size > 0 ? 'stopped' : 'idle';
      this.problem = messageOf(error);
    }
    this.#publish();
  }

  async #update(path: string, find: (signal: AbortSignal) => Promise<FoundFile | undefined>): Promise<void> {
    const { signal } = this.#running;
    try {
      const file = await find(signal);
      if (signal.aborted || !this.#followed.has(path)) return;
      if (file) this.files.set(path, file);
      else this.files.delete(path);
    } catch (error) {
      if (signal.aborted) return;
      this.problem = messageOf(error);
    }
    this.#publish();
  }

  #publish(): void {
    clearTimeout(this.#timers.redraw);
    this.#timers.redraw = undefined;
    this.version++;
    this.changes.emit();
  }
}
