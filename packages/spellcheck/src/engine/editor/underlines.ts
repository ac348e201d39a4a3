import { Prec, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import type { Dispose, Subscribe } from '@shoal/core';
import type { Word } from '../words.js';

/** What the underlines need of the rest, which loads when they first ask. */
export interface UnderlineSource {
  readonly onChange: Subscribe;
  /** The misspelled words that begin in a range. */
  check(state: EditorState, from: number, to: number, signal: AbortSignal): Promise<readonly Word[]>;
  /** Opens the context menu, which has to wait for the word's suggestions. */
  showMenu(word: Word, at: { x: number; y: number }, view: EditorView): void;
}

/** Milliseconds without typing or scrolling before the visible text is checked. */
const pause = 300;
/** A word that begins this far in front of the visible text may reach into it. */
const overhang = 100;

class Underlines {
  decorations: DecorationSet = Decoration.none;
  readonly #view: EditorView;
  readonly #source: UnderlineSource;
  readonly #stopListening: Dispose;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #running: AbortController | undefined;

  constructor(view: EditorView, source: UnderlineSource) {
    this.#view = view;
    this.#source = source;
    this.#stopListening = source.onChange(() => this.#checkIn(0));
    this.#checkIn(pause);
  }

  update({ docChanged, viewportChanged, changes, transactions }: ViewUpdate): void {
    if (docChanged) {
      const filter = (from: number, to: number): boolean => !changes.touchesRange(from, to);
      this.decorations = this.decorations.update({ filter }).map(changes);
    }

    if (docChanged || viewportChanged || transactions.some(({ reconfigured }) => reconfigured)) this.#checkIn(pause);
  }

  destroy(): void {
    this.#cancel();
    this.#stopListening();
  }

  onContextMenu(event: MouseEvent): boolean {
    const byMouse = event.button === 2;
    const { head, from, to } = this.#view.state.selection.main;
    const at = byMouse ? this.#view.posAtCoords(event) : head;
    const word = at === null || (byMouse && event.shiftKey) ? undefined : this.wordAt(at);
    if (!word) return false;
    event.stopPropagation();
    if (at! < from || at! > to) this.#view.dispatch({ selection: { anchor: at! } });
    this.#source.showMenu(word, { x: event.clientX, y: event.clientY }, this.#view);
    return true;
  }

  wordAt(position: number): Word | undefined {
    let word: Word | undefined;
    this.decorations.between(position, position, (from, to, { spec }) => void (word = { ...spec.word, from, to }));
    return word;
  }

  #cancel(): void {
    clearTimeout(this.#timer);
    this.#running?.abort();
    this.#running = undefined;
  }

  #checkIn(delay: number): void {
    this.#cancel();
    this.#timer = setTimeout(() => void this.#check(), delay);
  }

  async #check(): Promise<void> {
    const { signal } = (this.#running = new AbortController());
    const { state, visibleRanges } = this.#view;
    const found = await Promise.all(
      visibleRanges.map(({ from, to }, index) =>
        this.#source.check(state, Math.max(visibleRanges[index - 1]?.to ?? 0, from - overhang), to, signal),
      ),
    );
    const words = found.flat();
    if (signal.aborted || words.length + this.decorations.size === 0) return;
    const marks = words.map((word) => Decoration.mark({ class: 'cm-misspelled', word }).range(word.from, word.to));
    this.decorations = Decoration.set(marks, true);
    this.#view.update([]);
  }
}

const underlinePlugin = ViewPlugin.define((view, source: UnderlineSource) => new Underlines(view, source), {
  decorations: ({ decorations }) => decorations,
  eventHandlers: {
    contextmenu(event) {
      return this.onContextMenu(event);
    },
  },
});

/** The underlined word at a position, if there is one. */
export function misspelledAt(view: EditorView, position: number): Word | undefined {
  return view.plugin(underlinePlugin)?.wordAt(position);
}

const theme = EditorView.baseTheme({
  '.cm-misspelled': {
    textDecoration: 'underline wavy var(--shoal-danger, red) 1px',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
});

/** Underlines the misspelled words in view. Its marks lie innermost, so that they cut no other in two. */
export const underlines = (source: UnderlineSource): Extension => [Prec.highest(underlinePlugin.of(source)), theme];
