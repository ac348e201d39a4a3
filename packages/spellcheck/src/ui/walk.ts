import type { ChangeDesc, SelectionRange } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { createEmitter, messageOf, type Dispose, type Emitter, type TextDocument } from '@shoal/core';
import { correctionOf } from '../engine/correction.js';
import { nextTask } from '../engine/prose/parsing.js';
import type { Spelling } from '../plugin/spelling.js';
import type { Word } from '../engine/words.js';

export type WalkScope = 'document' | 'selection';

/** Where a walk stands. It is `edited` when the user changed the word that it stood at. */
export type WalkStep =
  | { readonly kind: 'searching' | 'edited' | 'finished' }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'word'; readonly word: Word; readonly suggestions: readonly string[] };

const blockLength = 32_768;

/** Goes from one misspelled word to the next, through a document that the user may edit meanwhile. */
export class SpellingWalk {
  readonly changes: Emitter = createEmitter();
  step: WalkStep = { kind: 'searching' };
  readonly document: TextDocument;
  readonly scope: WalkScope;
  readonly #spelling: Spelling;
  readonly #stopFollowing: Dispose;
  #start: number;
  #position: number;
  #end: number;
  #selected: SelectionRange | undefined;
  /** Counts the actions, so that a slow one sees that a later one took over. */
  #turn = 0;

  constructor(spelling: Spelling, document: TextDocument, scope: WalkScope) {
    const { doc, selection } = document.state;
    this.#spelling = spelling;
    this.document = document;
    this.scope = scope;
    this.#start = this.#position = scope === 'selection' ? selection.main.from : 0;
    this.#end = scope === 'selection' ? selection.main.to : doc.length;
    this.#stopFollowing = document.onTransaction(({ docChanged, changes }) => docChanged && this.#follow(changes));
  }

  /** Whether the document's selection is the one that the walk put on a word. */
  get madeSelection(): boolean {
    return this.#selected?.eq(this.document.state.selection.main) ?? false;
  }

  restart(): Promise<void> {
    this.#position = this.#start;
    return this.resume();
  }

  /** Goes on from the current word, which is judged again. */
  resume(): Promise<void> {
    return this.#act(() => {});
  }

  ignore(): Promise<void> {
    return this.#actOnWord(({ to }) => void (this.#position = to));
  }

  add(dictionary: 'session' | 'personal'): Promise<void> {
    return this.#actOnWord(({ text }) => this.#spelling.add(text, dictionary));
  }

  replace(text: string): Promise<void> {
    return this.#actOnWord((word) => this.#correct([word], text, word));
  }

  /** Replaces the word wherever it is prose in the scope, as one undo step. */
  replaceAll(text: string): Promise<void> {
    return this.#actOnWord(async (word, isCurrent) => {
      const { doc } = this.document.state;
      const alike: Word[] = [];
      for (let from = this.#start; from < this.#end; from += blockLength) {
        alike.push(...(await this.#checkBlock(from)).filter((other) => other.text === word.text));
        if (!isCurrent() || this.document.state.doc !== doc) return;
      }
      this.#correct(alike, text, word);
    });
  }

  dispose(): void {
    this.#turn++;
    this.#stopFollowing();
  }

  #correct(words: readonly Word[], text: string, current: Word): void {
    const { state, dispatch } = this.document;
    const prose = this.#spelling.proseOf(this.document);
    const changes = state.changes(words.map((word) => correctionOf(state, prose, word, text)));
    dispatch({ changes, userEvent: 'input.spelling' });
    this.#position = changes.mapPos(current.to, 1);
  }

  #follow(changes: ChangeDesc): void {
    this.#start = changes.mapPos(this.#start, -1);
    this.#position = changes.mapPos(this.#position, -1);
    this.#end = changes.mapPos(this.#end, 1);
    this.#selected = this.#selected?.map(changes);
    if (this.step.kind !== 'word') return;
    const { word } = this.step;
    if (changes.touchesRange(word.from, word.to)) this.#show({ kind: 'edited' });
    else this.step = { ...this.step, word: { ...word, from: changes.mapPos(word.from), to: changes.mapPos(word.to) } };
  }

  #show(step: WalkStep): void {
    this.step = step;
    this.changes.emit();
  }

  async #checkBlock(from: number): Promise<Word[]> {
    const prose = this.#spelling.proseOf(this.document);
    const words = await this.#spelling.check(this.document.state, prose, from, Math.min(this.#end, from + blockLength));
    await nextTask();
    return words;
  }

  async #actOnWord(action: (word: Word, isCurrent: () => boolean) => void | Promise<void>): Promise<void> {
    const { step } = this;
    if (step.kind === 'word') await this.#act((isCurrent) => action(step.word, isCurrent));
  }

  async #act(action: (isCurrent: () => boolean) => void | Promise<void>): Promise<void> {
    const turn = ++this.#turn;
    const isCurrent = (): boolean => turn === this.#turn;
    this.#show({ kind: 'searching' });
    try {
      await action(isCurrent);
      await this.#spelling.whenReady();
      await this.#findNext(isCurrent);
    } catch (error) {
      if (isCurrent()) this.#show({ kind: 'failed', message: messageOf(error) });
    }
  }

  async #findNext(isCurrent: () => boolean): Promise<void> {
    while (isCurrent() && this.#position < this.#end) {
      const { doc } = this.document.state;
      const [word] = await this.#checkBlock(this.#position);
      const suggestions = word ? await this.#spelling.suggest(word.text) : [];
      if (!isCurrent() || this.document.state.doc !== doc) continue;
      this.#position = word?.from ?? Math.min(this.#end, this.#position + blockLength);
      if (!word) continue;
      // Near the bottom, the word is not hidden by the window.
      const effects = EditorView.scrollIntoView(word.to, { y: 'end', yMargin: 100 });
      this.document.dispatch({ selection: { anchor: word.from, head: word.to }, effects });
      this.#selected = this.document.state.selection.main;
      return this.#show({ kind: 'word', word, suggestions });
    }
    if (isCurrent()) this.#show({ kind: 'finished' });
  }
}
