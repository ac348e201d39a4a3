import type { Extension, Range } from '@codemirror/state';
import {
  activateHover,
  Decoration,
  EditorView,
  hoverTooltip,
  ViewPlugin,
  WidgetType,
  type Tooltip,
} from '@codemirror/view';
import { markedIn, reports, setProblems, type Marked } from './reports.js';

/** How many problems of one source are drawn in the part of the text that is in view, and in one tooltip. */
const mostDrawn = 500;
const mostInTooltip = 10;

/** Stands for a problem that marks no text, such as something missing at the end of a line. */
class Point extends WidgetType {
  readonly severity: string;

  constructor(severity: string) {
    super();
    this.severity = severity;
  }

  override eq({ severity }: Point): boolean {
    return severity === this.severity;
  }

  toDOM({ dom }: EditorView): HTMLElement {
    const className = `cm-problemPoint cm-problem-${this.severity}`;
    return Object.assign(dom.ownerDocument.createElement('span'), { className });
  }
}

function draw({ state, visibleRanges }: EditorView) {
  const marks = new Map<string, Range<Decoration>>();
  for (const { from, to, problem } of visibleRanges.flatMap((range) => markedIn(state, range, mostDrawn))) {
    const { severity } = problem;
    const decoration = /[^\n]/.test(state.sliceDoc(from, Math.min(to, from + 80)))
      ? Decoration.mark({ class: `cm-lintRange cm-problem-${severity}` }).range(from, to)
      : Decoration.widget({ widget: new Point(severity), side: 1 }).range(from);
    marks.set(`${from} ${to} ${severity}`, decoration);
  }
  return Decoration.set([...marks.values()], true);
}

const drawing = ViewPlugin.define(
  (view) => ({
    marks: draw(view),
    update({ transactions, changes, viewportMoved, viewportChanged, docChanged }) {
      const isNew = transactions.some(({ effects }) => effects.some((effect) => effect.is(setProblems)));
      const hasMoved = viewportMoved || (viewportChanged && !docChanged);
      this.marks = isNew || hasMoved ? draw(view) : this.marks.map(changes);
    },
  }),
  { decorations: ({ marks }) => marks },
);

const theme = EditorView.baseTheme({
  '.cm-problem-error': { '--problem': 'var(--shoal-danger, #d11)' },
  '.cm-problem-warning': { '--problem': 'var(--shoal-warning, #b70)' },
  '.cm-problem-info': { '--problem': 'var(--shoal-accent, #17c)' },
  '.cm-lintRange[class*=cm-problem-]': {
    textDecoration: 'underline wavy var(--problem) 1px',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-problemPoint': { position: 'relative' },
  '.cm-problemPoint::after': {
    content: '""',
    position: 'absolute',
    bottom: '0',
    left: '-3px',
    border: '4px solid transparent',
    borderBottom: '5px solid var(--problem)',
  },
  '.cm-problems': { maxWidth: '560px', maxHeight: '320px', overflow: 'hidden auto' },
  '.cm-problems > div': { padding: '6px 10px', borderLeft: '3px solid var(--problem)', whiteSpace: 'pre-wrap' },
  '.cm-problems small': { marginLeft: '8px', color: 'var(--shoal-muted)' },
  '.cm-problems button': { minHeight: '0', marginLeft: '10px', padding: '1px 8px' },
});

/** The source and rule of a problem, as in "CSS (emptyRules)". */
export const originOf = (title: string, code: string | undefined): string => (code ? `${title} (${code})` : title);

/** Underlines the problems of a text, and explains them under the pointer. */
export function createUnderlines(offerFixes: (marked: Marked, at: { x: number; y: number }) => void): {
  readonly extension: Extension;
  /** Explains the problems at the start of the selection, until that changes. */
  explain(this: void, view: EditorView): void;
} {
  function describe(marked: Marked, page: Document): HTMLElement {
    const { message, severity, code } = marked.problem;
    const row = Object.assign(page.createElement('div'), { className: `cm-problem-${severity}` });
    row.append(
      message,
      Object.assign(page.createElement('small'), { textContent: originOf(marked.source.title, code) }),
    );
    if (!marked.problem.fixes) return row;
    const button = Object.assign(page.createElement('button'), { type: 'button', textContent: 'Quick fix…' });
    button.onclick = ({ clientX: x, clientY: y }) => offerFixes(marked, { x, y });
    row.append(button);
    return row;
  }

  const hover = hoverTooltip(
    ({ state, dom: { ownerDocument: page } }, position): Tooltip | null => {
      const found = markedIn(state, { from: position, to: position }, mostInTooltip);
      if (found.length === 0) return null;
      const dom = Object.assign(page.createElement('div'), { className: 'cm-problems' });
      dom.append(...found.map((marked) => describe(marked, page)));
      const { from, to } = found.at(-1)!;
      return { pos: Math.max(from, state.doc.lineAt(position).from), end: to, above: true, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );

  function explain(view: EditorView): void {
    const { main } = view.state.selection;
    const messages = markedIn(view.state, main, mostInTooltip).map(({ problem }) => problem.message);
    view.dispatch({ effects: EditorView.announce.of(messages.join('. ')) });
    activateHover(view, main.from, 1, {
      tooltip: hover,
      until: (tr) => tr.docChanged || !tr.newSelection.main.eq(main),
    });
  }

  return { extension: [reports, drawing, hover, theme], explain };
}
