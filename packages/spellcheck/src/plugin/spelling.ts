import type { EditorState } from '@codemirror/state';
import {
  createEmitter,
  type Contributions,
  type Dispose,
  type Emitter,
  type Files,
  type Host,
  type Languages,
  type Notifications,
  type SettingStore,
  type TextDocument,
} from '@shoal/core';
import { listDictionaries, readDictionary, type ListedDictionary } from './dictionaries/catalogue.js';
import { createChecker, type Checker } from '../engine/hunspell/checker.js';
import { filterFor } from './document-prose.js';
import { parsedUpTo } from '../engine/prose/parsing.js';
import type { SpellingFilter } from './filters.js';
import { languageProse } from '../engine/prose/language-prose.js';
import { PersonalDictionary } from './dictionaries/personal-dictionary.js';
import { defaultLanguage } from './preferences.js';
import type { Prose } from '../engine/prose/prose.js';
import { holdsWord, listedForm } from '../engine/word-set.js';
import { wordsIn, type Word } from '../engine/words.js';

export interface SpellingServices {
  readonly files: Files;
  readonly host: Host;
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
  readonly languages: Languages | undefined;
  readonly filters: Contributions<SpellingFilter>;
  report(this: void, error: unknown): void;
}

/** The language in force and the words that the user added: what the underlines, the window and `shoal spell` share. */
export class Spelling {
  /** Fires when a word that was checked may now be judged otherwise. */
  readonly changes: Emitter = createEmitter();
  readonly personal: PersonalDictionary;
  readonly #services: SpellingServices;
  readonly #session = new Set<string>();
  readonly #personalLoaded: Promise<void>;
  readonly #stops: Dispose[];
  #chosen: string | undefined;
  #checker: Promise<Checker> | undefined;

  constructor(services: SpellingServices) {
    const { files, host, preferences, filters, report } = (this.#services = services);
    this.personal = new PersonalDictionary(files, host);
    this.#personalLoaded = this.personal.load().catch(report);
    this.#stops = [
      files.watch(this.personal.path, () => void this.personal.load().then(() => this.changes.emit(), report)),
      filters.onChange(() => this.changes.emit()),
      preferences.onChange((id) => id === defaultLanguage.id && this.useLanguage(undefined)),
    ];
  }

  get language(): string {
    return this.#chosen ?? (this.#services.preferences.get(defaultLanguage).trim() || defaultLanguage.default);
  }

  /** Changes the language until the window closes, and reads its files anew. `undefined` is the default language. */
  useLanguage(tag: string | undefined): void {
    this.#chosen = tag;
    this.#stopChecker();
    this.changes.emit();
  }

  dictionaries(): Promise<ListedDictionary[]> {
    return listDictionaries(this.#services.files, this.#services.host);
  }

  /** Waits for the documents' languages and for the dictionary. Rejects if that is missing or broken. */
  async whenReady(): Promise<void> {
    await Promise.all([this.#ask(({ ready }) => ready), this.#services.languages?.whenReady()]);
  }

  proseOf(document: TextDocument): Prose {
    const { languages, filters } = this.#services;
    return (
      filterFor({ name: document.name, language: languages?.of(document)?.name }, filters) ??
      languageProse(document.state)
    );
  }

  /** The misspelled words that begin between `from` and `to`. */
  async check(state: EditorState, prose: Prose, from: number, to: number, signal?: AbortSignal): Promise<Word[]> {
    const parsed = await parsedUpTo(state, prose, to, signal);
    const judged = this.#ask((checker) => checker.misspelled(wordsIn(parsed, prose, from, to, checker.wordCharacters)));
    const [wrong] = await Promise.all([judged, this.#personalLoaded]);
    return wrong.filter(({ text }) => !this.isAdded(text));
  }

  suggest(word: string): Promise<string[]> {
    return this.#ask((checker) => checker.suggest(word));
  }

  isAdded(word: string): boolean {
    return holdsWord(this.#session, word) || holdsWord(this.personal.words, word);
  }

  async add(word: string, dictionary: 'session' | 'personal'): Promise<void> {
    if (dictionary === 'session') this.#session.add(listedForm(word));
    else await this.personal.add([word]);
    this.changes.emit();
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    this.#stopChecker();
    this.#checker = new Promise(() => {});
  }

  /** A question that a change of language cuts off is put to the new checker. */
  async #ask<Answer>(question: (checker: Checker) => Promise<Answer>): Promise<Answer> {
    const { files, host, notifications } = this.#services;
    const asked = (this.#checker ??= readDictionary(files, host, this.language).then((dictionary) =>
      createChecker(dictionary, (message) => notifications.warn(message)),
    ));
    const answer = asked.then(question);
    await answer.catch(() => {});
    return asked === this.#checker ? answer : this.#ask(question);
  }

  #stopChecker(): void {
    this.#checker?.then(
      ({ dispose }) => dispose(),
      () => {},
    );
    this.#checker = undefined;
  }
}
