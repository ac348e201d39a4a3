import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { closeTags } from '@shoal/html-tools';
import { figure, median, report } from '../measure.js';

const row = '<tr class="row"><td><a href="page.html">A link</a> and <b>some</b> words</td></tr>';
const fill = (piece, size) => piece.repeat(Math.ceil(size / piece.length));
const documents = {
  '10 MB of markup': `<table>${fill(`${row}\n`, 10e6)}</table>`,
  'a 2 MB line of markup': `<table>${fill(row, 2e6)}</table>`,
  'a 2 MB script': `<script>${fill('if (a<b) run(() => "<p>");', 2e6)}</script>`,
};

/** Types as the view does, through the input handler, and gives the milliseconds. */
function type(view, text) {
  const start = performance.now();
  const { from } = view.state.selection.main;
  const insert = () => view.state.update(view.state.replaceSelection(text));
  if (!view.state.facet(EditorView.inputHandler)[0](view, from, from, text, insert)) view.dispatch([insert()]);
  return performance.now() - start;
}

for (const [name, doc] of Object.entries(documents)) {
  const anchor = doc.indexOf(doc.startsWith('<table') ? '<tr' : 'if', doc.length >> 1);
  const view = {
    state: EditorState.create({ doc, selection: { anchor }, extensions: closeTags({ mode: 'html' }) }),
    dispatch: (transactions) => (view.state = transactions.at(-1).state),
  };
  const times = { '<': [], b: [], '>': [] };
  for (let round = 0; round < 51; round++) for (const key in times) times[key].push(type(view, key));
  const detail = `the first, with no background scan: ${figure(times['>'][0])} ms; another key: ${figure(median(times.b))} ms`;
  report(`Typing > in ${name}`, median(times['>']), { unit: 'ms', detail });
}
