import { Facet, StateEffect, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import type { Colour, Span, Swatch } from '../answers.js';
import { timeLimit, type Served } from './served.js';

/** Milliseconds without an edit or a scroll before the colours are looked for. */
const pause = 300;
const mostSwatches = 1000;

const served = Facet.define<Served, Served | undefined>({ combine: (values) => values[0] });
const redraw = StateEffect.define<null>();

const hexOf = (...parts: number[]): string =>
  `#${parts
    .map((part) =>
      Math.round(Math.max(0, Math.min(part, 1)) * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

class SwatchWidget extends WidgetType {
  readonly colour: string;

  constructor({ red, green, blue, alpha }: Colour) {
    super();
    this.colour = hexOf(red, green, blue, alpha);
  }

  override eq({ colour }: SwatchWidget): boolean {
    return colour === this.colour;
  }

  toDOM(view: EditorView): HTMLElement {
    const element = document.createElement('span');
    element.className = 'cm-swatch';
    element.title = 'Pick a colour';
    element.ariaHidden = 'true';
    element.style.setProperty('--colour', this.colour);
    element.addEventListener('mousedown', (event) => event.preventDefault());
    element.addEventListener('click', () => void pickColour(view, view.posAtDOM(element)));
    return element;
  }
}

class Swatches {
  decorations: DecorationSet = Decoration.none;
  readonly #view: EditorView;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isDestroyed = false;
  /** The browser's picker, and the colour that it was opened for. */
  #picking: (Span & { readonly input: HTMLInputElement }) | undefined;

  constructor(view: EditorView) {
    this.#view = view;
    this.#schedule();
  }

  update({ docChanged, viewportChanged, changes, state, startState }: ViewUpdate): void {
    if (docChanged) {
      this.decorations = this.decorations.map(changes);
      const old = this.#picking;
      if (old && changes.touchesRange(old.from, old.to)) this.#stopPicking();
      else if (old) this.#picking = { ...old, from: changes.mapPos(old.from), to: changes.mapPos(old.to) };
    }
    if (docChanged || viewportChanged || state.facet(served) !== startState.facet(served)) this.#schedule();
  }

  destroy(): void {
    this.#isDestroyed = true;
    clearTimeout(this.#timer);
    this.#stopPicking();
  }

  /** The colours in a span, or `undefined` if the text has changed meanwhile. */
  async find({ from, to }: Span): Promise<Swatch[] | undefined> {
    const { state } = this.#view;
    const { client, dialect, report } = state.facet(served)!;
    const found = await client
      .about(state.doc, (text) => client.call('swatches', [text, dialect, from, to], { timeLimit }))
      .catch(report);
    return this.#isDestroyed || this.#view.state.doc !== state.doc ? undefined : found;
  }

  /** The input is not a part of the swatch, because the editor may redraw that at any time, which would close the picker. */
  pick({ from, to, colour }: Swatch): void {
    const view = this.#view;
    this.#stopPicking();
    const input = Object.assign(document.createElement('input'), {
      type: 'color',
      className: 'cm-colourPicker',
      tabIndex: -1,
      ariaLabel: 'Colour',
    });
    input.value = hexOf(colour.red, colour.green, colour.blue);
    const [place, frame] = [view.coordsAtPos(from), view.dom.getBoundingClientRect()];
    if (place)
      Object.assign(input.style, { left: `${place.left - frame.left}px`, top: `${place.bottom - frame.top}px` });
    input.addEventListener('change', () => void this.#write(input, colour.alpha));
    this.#picking = { from, to, input };
    view.dom.append(input);
    // The picker opens where the input was last laid out.
    input.getBoundingClientRect();
    input.click();
  }

  async #write(input: HTMLInputElement, alpha: number): Promise<void> {
    const view = this.#view;
    if (this.#picking?.input !== input) return;
    const { client, report } = view.state.facet(served)!;
    const part = (at: number): number => parseInt(input.value.slice(at, at + 2), 16) / 255;
    const old = view.state.sliceDoc(this.#picking.from, this.#picking.to);
    const insert = await client
      .call('spellColour', [{ red: part(1), green: part(3), blue: part(5), alpha }, old])
      .catch(report);
    if (!insert || this.#picking?.input !== input) return;
    const { from, to } = this.#picking;
    // Some systems' pickers stay open and report each choice, so the input outlives the change.
    this.#picking = undefined;
    view.dispatch({ changes: { from, to, insert }, userEvent: 'input.colour' });
    this.#picking = { from, to: from + insert.length, input };
    view.focus();
  }

  #stopPicking(): void {
    this.#picking?.input.remove();
    this.#picking = undefined;
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#refresh(), pause);
  }

  async #refresh(): Promise<void> {
    const { visibleRanges } = this.#view;
    const found = await this.find({ from: visibleRanges[0]?.from ?? 0, to: visibleRanges.at(-1)?.to ?? 0 });
    if (!found || found.length + this.decorations.size === 0) return;
    const shown = found.filter(({ from }) => visibleRanges.some((range) => range.from <= from && from <= range.to));
    const widgets = shown
      .slice(0, mostSwatches)
      .map(({ from, colour }) => Decoration.widget({ widget: new SwatchWidget(colour), side: 1 }).range(from));
    this.decorations = Decoration.set(widgets, true);
    this.#view.dispatch({ effects: redraw.of(null) });
  }
}

const plugin = ViewPlugin.fromClass(Swatches, { decorations: ({ decorations }) => decorations });

/** Opens the browser's colour picker for the colour at an offset. Says whether there is one. */
export async function pickColour(view: EditorView, offset: number): Promise<boolean> {
  const swatches = view.plugin(plugin);
  const found = (await swatches?.find({ from: offset, to: offset }))?.at(-1);
  if (found && !view.state.readOnly) swatches!.pick(found);
  return found !== undefined;
}

const theme = EditorView.baseTheme({
  '.cm-swatch': {
    display: 'inline-block',
    boxSizing: 'border-box',
    width: '0.85em',
    height: '0.85em',
    marginRight: '0.25em',
    verticalAlign: '-0.08em',
    border: '1px solid #888',
    borderRadius: '2px',
    cursor: 'pointer',
    forcedColorAdjust: 'none',
    background: 'linear-gradient(var(--colour) 0 0), repeating-conic-gradient(#bbb 0 25%, #fff 0 50%)',
  },
  '.cm-colourPicker': {
    position: 'absolute',
    width: '1px',
    height: '1px',
    minHeight: '0',
    padding: '0',
    border: '0',
    opacity: '0',
    pointerEvents: 'none',
  },
});

/** A swatch before each colour, which opens the picker. */
export const colourSwatches = (document: Served): Extension => [served.of(document), plugin, theme];
