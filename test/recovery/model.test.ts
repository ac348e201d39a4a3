import type { TextDocument } from '@shoal/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Origin, Server, World, type Window } from './world.js';

// Each edit types a word that is used nowhere else, and no step deletes one, so a word that is missing was lost.

const fileNames = ['a.txt', 'b.txt'];
const wordsOf = (text: string): string[] => text.match(/<\d+>/g) ?? [];
const textOf = ({ state }: TextDocument): string => state.sliceDoc();

class Model {
  readonly world = new World({ 'a.txt': 'one\r\ntwo\n', 'b.txt': '' });
  readonly servers = [this.world.server, new Server(this.world)];
  readonly log: string[] = [];
  /** The words that must outlive everything. */
  readonly promised = new Set<string>();
  /** The words that only a browser may have, by its origin. */
  readonly unconfirmed = new Map<string, Origin>();
  /** Each text that a document has had since it was last saved. */
  readonly drafts = new Map<TextDocument, string[]>();
  /** The same for the documents of dead windows. No other text may come back. */
  readonly abandoned = new Set<string>();
  readonly #numbers: number[];
  #words = 0;

  constructor(seed: number) {
    this.#numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.#numbers.pop()! % items.length]!;
  }

  async type(window: Window): Promise<void> {
    const { documents, server } = window;
    const name = this.pick([...fileNames, 'untitled', 'open']);
    const document =
      name === 'untitled' || name === 'open' || server.state !== 'up'
        ? name === 'untitled' || documents.all.length === 0
          ? documents.create()
          : this.pick(documents.all)
        : await this.world.finish(documents.open(this.world.path(name)));
    const word = `<${++this.#words}>`;
    const gaps = [0, ...[...textOf(document).matchAll(/>|\n/g)].map(({ index }) => index + 1)];
    document.dispatch({ changes: { from: this.pick(gaps), insert: word + this.pick(['', 'é', '\n']) } });
    this.note(document);
    this.promised.add(word);
    if (server.state !== 'up') this.unconfirmed.set(word, server.origin);
  }

  note(document: TextDocument): void {
    this.drafts.set(document, [...(this.drafts.get(document) ?? []), textOf(document)]);
  }

  /** In a conflict the user takes the file's words over, and overwrites it. With `dies`, the window does not get far. */
  async save(window: Window, dies: boolean): Promise<void> {
    const document = this.pick(window.documents.all.filter(({ path, modified }) => path && modified));
    if (!document || window.server.state !== 'up') return;
    const theirs = wordsOf(this.world.read(document.name)).filter((word) => !textOf(document).includes(word));
    document.dispatch({ changes: { from: 0, insert: theirs.join('') } });
    this.note(document);
    let calls = dies ? this.pick([0, 1, 2, 3]) : Infinity;
    window.intercept = () => (calls-- > 0 ? undefined : 'die');
    const isSaved = await this.world.finish(
      window.documents.save(document, { overwrite: true }).then(
        () => true,
        () => false,
      ),
    );
    // If the file changes again before the next window, nobody can tell that this last text was ever saved.
    if (isSaved) this.drafts.set(document, dies ? [textOf(document)] : []);
    if (dies) this.kill(window);
    this.world.stir();
  }

  kill(window: Window): void {
    for (const document of window.documents.all)
      for (const text of this.drafts.get(document) ?? []) this.abandoned.add(text);
    window.kill();
  }

  async open(server: Server, name?: string): Promise<Window | undefined> {
    if (server.state !== 'up') return undefined;
    await this.world.settle();
    // A window whose server is dead cannot be told from a dead one, except by the windows of its own browser.
    const cutOff = this.world.windows.filter((window) => window.server.state === 'down');
    const theirs = cutOff.flatMap(({ documents }) => documents.all.flatMap((each) => this.drafts.get(each) ?? []));
    const window = await this.world.open(server, name ? { name } : {});
    await this.world.settle(5500);
    for (const document of window.documents.all.filter(({ modified }) => modified)) {
      if (!document.name.startsWith('Edits to')) expect([...this.abandoned, ...theirs]).toContain(textOf(document));
      this.abandoned.delete(this.isOnlyCopy(document) ? textOf(document) : '');
      this.note(document);
    }
    return window;
  }

  /** No word was ever in two documents, unless a window was cut off or a file was shared. */
  isOnlyCopy(document: TextDocument): boolean {
    return [...this.drafts.values()].filter((texts) => texts.includes(textOf(document))).length === 1;
  }

  async step(): Promise<void> {
    const { world } = this;
    const [server, window] = [this.pick(this.servers), this.pick(world.windows)];
    const steps: Record<string, () => unknown> = {
      type: () => this.type(window),
      save: () => this.save(window, false),
      dieWhileSaving: () => this.save(window, true),
      reload: () => (this.kill(window), this.open(window.server, window.name)),
      close: () => this.kill(window),
      open: () => this.open(server),
      killServer: () => server.become('down'),
      stall: () => server.state === 'up' && server.become('stalled'),
      wake: () => server.become('up'),
      changeFile: () => {
        const name = this.pick(fileNames);
        world.write(name, `${world.read(name)}<${++this.#words}>`);
      },
      loseBrowser: () => {
        for (const each of server.windows) this.kill(each);
        for (const [word, origin] of this.unconfirmed) if (origin === server.origin) this.promised.delete(word);
        server.origin = new Origin();
      },
    };
    const often = ['type', 'type', 'type', 'type', 'type', 'save', 'wake', 'wake', 'reload'];
    const name = this.pick(window ? [...Object.keys(steps), ...often] : ['open', 'open', 'wake']);
    this.log.push(
      `${name} (server ${this.servers.indexOf(server)}, window on ${this.servers.indexOf(window?.server)})`,
    );
    await steps[name]!();
    await world.settle();
    for (const [word, origin] of this.unconfirmed) {
      const isSent = world.windows.some(
        (each) => each.server.origin === origin && each.server.state === 'up' && each.tabs.join().includes(word),
      );
      if (isSent) this.unconfirmed.delete(word);
    }
    for (const each of world.windows)
      for (const document of each.documents.all) if (!document.modified) this.drafts.delete(document);
  }
}

const seeds = Array.from({ length: Number(process.env.SHOAL_RECOVERY_SEEDS ?? 8) }, (_, index) => index + 1);

test.each(seeds)('no edit is lost and no saved text comes back, with seed %i', async (seed) => {
  const model = new Model(seed);
  const { world, servers } = model;
  try {
    for (let count = 0; count < 60; count++) await model.step();
    for (const window of world.windows) model.kill(window);
    for (const server of servers) await server.become('up');
    for (const server of servers) await model.open(server);
    const everything = [
      ...fileNames.map((name) => world.read(name)),
      ...world.windows.flatMap(({ tabs }) => tabs),
    ].join();
    expect([...model.promised].filter((word) => !everything.includes(word))).toEqual([]);

    for (const { documents } of world.windows) for (const document of documents.all) documents.close(document);
    await world.settle();
    expect([world.stored, servers.flatMap(({ origin }) => origin.pieces)]).toEqual([[], []]);
  } catch (error) {
    throw new Error(`After these steps:\n${model.log.join('\n')}`, { cause: error });
  }
});
