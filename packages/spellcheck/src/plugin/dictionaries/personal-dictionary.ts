import { codeOf, type Files, type Host } from '@shoal/core';
import { decodeText, encodeText, SourceError } from '@shoal/text';
import { join } from '@shoal/text/paths';
import { listedForm } from '../../engine/word-set.js';

const version = 1;
const header = `# Shoal personal dictionary, version ${version}\n`;
const mostAttempts = 10;

export const wordsOfList = (text: string): string[] =>
  text.split(/[\r\n]+/).flatMap((line) => (/^\s*(#|$)/.test(line) ? [] : listedForm(line.trim())));

/** The user's own words, one a line, in a file that other windows and other editors may change. */
export class PersonalDictionary {
  readonly path: string;
  words: ReadonlySet<string> = new Set();
  readonly #files: Files;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(files: Files, { settingsFolder }: Host) {
    this.#files = files;
    this.path = join(settingsFolder, 'personal-dictionary.txt');
  }

  async load(): Promise<void> {
    await this.#inTurn(() => this.#read());
  }

  /** Stores words, and gives the number of those that were new. It makes the file even if there are none. */
  add(words: readonly string[]): Promise<number> {
    return this.#inTurn(async () => {
      for (let attempt = 1; ; attempt++) {
        const { text, expect } = await this.#read();
        const added = [...new Set(words.map(listedForm))].filter((word) => !this.words.has(word));
        if (added.length === 0 && expect !== null) return 0;
        if (Number(/^# Shoal personal dictionary, version (\d+)/.exec(text)?.[1]) > version)
          throw new SourceError(
            this.path,
            { line: 1, column: 1 },
            'a newer Shoal wrote this file, so nothing is added to it',
          );
        const lines = text.replace(/(?<=[^\n])$/, '\n') + added.map((word) => `${word}\n`).join('');
        try {
          await this.#files.write(this.path, encodeText(lines), { expect });
          this.words = new Set([...this.words, ...added]);
          return added.length;
        } catch (error) {
          if (codeOf(error) !== 'ECHANGED' || attempt === mostAttempts) throw error;
        }
      }
    });
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    return (this.#queue = this.#queue.then(task, task));
  }

  async #read(): Promise<{ text: string; expect: string | null }> {
    const stat = await this.#files.stat(this.path);
    const text = stat ? decodeText(await this.#files.read(this.path)).text : header;
    this.words = new Set(wordsOfList(text));
    return { text, expect: stat?.version ?? null };
  }
}
