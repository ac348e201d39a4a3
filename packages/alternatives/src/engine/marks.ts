import { Facet, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import { directivesIn, type Directive, type Syntax } from './directives.js';

const syntaxFacet = Facet.define<Syntax, Syntax>({ combine: ([syntax]) => syntax! });

// What a directive is depends on all the text before it. A longer text than this is read only in a pause.
const readAtOnce = 100_000;
/** Reading a longer one would be felt even then, so it gets no marks. */
const longestText = 20_000_000;
const pause = 250;
const mostMarks = 5000;

const directiveMark = Decoration.mark({ class: 'cm-directive' });
const syntaxMark = Decoration.mark({ class: 'cm-directive-syntax' });

function marksOf(directives: readonly Directive[], { visibleRanges }: EditorView): DecorationSet {
  const marks = [];
  for (const { from, to, alternatives, problem } of directives) {
    if (marks.length > mostMarks) break;
    if (!visibleRanges.some((visible) => from <= visible.to && to >= visible.from)) continue;
    if (problem) {
      const attributes = { title: `Malformed directive: ${problem}` };
      marks.push(Decoration.mark({ class: 'cm-directive-malformed', attributes }).range(from, to));
      continue;
    }
    marks.push(directiveMark.range(from, to), syntaxMark.range(from, alternatives[0]!.from));
    alternatives.forEach((one, index) => marks.push(syntaxMark.range(one.to, alternatives[index + 1]?.from ?? to)));
  }
  return Decoration.set(marks, true);
}

function bringsHead({ state, changes }: ViewUpdate): boolean {
  const { head } = state.facet(syntaxFacet);
  let isFound = false;
  changes.iterChangedRanges((_from, _to, from, to) => {
    isFound ||= state.sliceDoc(Math.max(0, from - head.length), to + head.length).includes(head);
  });
  return isFound;
}

class Marker {
  marks: DecorationSet = Decoration.none;
  directives: readonly Directive[] = [];
  malformed: readonly Directive[] = [];
  readonly #view: EditorView;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.#view = view;
    this.#readSoon(view.state);
  }

  update(update: ViewUpdate): void {
    const { state, startState, docChanged } = update;
    this.marks = this.marks.map(update.changes);
    const mayDiffer = docChanged && (this.#timer !== undefined || this.directives.length > 0 || bringsHead(update));
    if (mayDiffer || state.facet(syntaxFacet) !== startState.facet(syntaxFacet)) this.#readSoon(state);
    else if (update.viewportChanged && this.#timer === undefined) this.marks = marksOf(this.directives, this.#view);
  }

  destroy(): void {
    clearTimeout(this.#timer);
  }

  #readSoon(state: EditorState): void {
    clearTimeout(this.#timer);
    if (state.doc.length <= readAtOnce) return this.#read(state);
    this.#timer = setTimeout(() => {
      this.#read(this.#view.state);
      this.#view.dispatch({});
    }, pause);
  }

  #read(state: EditorState): void {
    this.#timer = undefined;
    this.directives =
      state.doc.length > longestText ? [] : directivesIn(state.doc.toString(), state.facet(syntaxFacet));
    this.malformed = this.directives.filter(({ problem }) => problem);
    this.marks = marksOf(this.directives, this.#view);
  }
}

const marker = ViewPlugin.fromClass(Marker, { decorations: ({ marks }) => marks });

const theme = EditorView.baseTheme({
  '.cm-directive': { borderRadius: '3px', background: 'color-mix(in srgb, var(--shoal-accent) 11%, transparent)' },
  '.cm-directive-syntax, .cm-directive-syntax *': { color: 'var(--shoal-accent)', fontWeight: '600' },
  '.cm-directive-malformed': {
    color: 'var(--shoal-danger)',
    textDecoration: 'underline wavy var(--shoal-danger)',
    textDecorationSkipInk: 'none',
  },
});

export const directiveMarks = (syntax: Syntax): Extension => [syntaxFacet.of(syntax), marker, theme];

export const malformedIn = (view: EditorView | undefined): readonly Directive[] =>
  view?.plugin(marker)?.malformed ?? [];
