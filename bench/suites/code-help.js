import { ensureSyntaxTree } from '@codemirror/language';
import { Problems } from '@shoal/check/extend';
import check from '@shoal/check/plugin';
import { definePlugin, Languages } from '@shoal/core';
import bflang from '@shoal/highlight-bflang/plugin';
import lezer from '@shoal/highlight-lezer/plugin';
import highlight from '@shoal/highlight/plugin';
import htmlTools from '@shoal/html-tools/plugin';
import { startTestEditor } from '@shoal/testing';
import { figure, median, report } from '../measure.js';

const row = '<div class="row"><a href="page.html">A link</a> and <b>some</b> words</div>\n';
const lines = Math.ceil(1e6 / row.length);

/** An editor with the cursor in the middle of 1 MB of HTML, behind `before`. It gives a function that times a key. */
async function typist(plugins, before, problemCount = 0) {
  const reporter = definePlugin({
    id: 'reporter',
    version: '1.0.0',
    inject: { problems: Problems },
    activate(_, { problems }) {
      const at = (_, index) => ({ line: 1 + (index % lines), column: 2, message: 'no', severity: 'warning' });
      problems.createSource('Many').set('/project/a.html', Array.from({ length: problemCount }, at));
    },
  });
  const editor = await startTestEditor({
    plugins: [highlight, bflang, lezer, plugins, problemCount ? reporter : []],
    files: { '/project/a.html': row.repeat(lines) },
  });
  const document = await editor.documents.open('/project/a.html');
  await (await editor.kernel.resolve(Languages)).whenReady();
  // What loads on first use has to be there.
  document.dispatch({
    selection: { anchor: row.length * (lines >> 1) + row.indexOf(before) + before.length },
    userEvent: 'select',
  });
  await new Promise((resolve) => setTimeout(resolve, 1000));
  ensureSyntaxTree(document.state, document.state.doc.length, 1e9);
  return () => {
    const start = performance.now();
    const { head } = document.state.selection.main;
    document.dispatch({
      changes: { from: head, insert: 'x' },
      selection: { anchor: head + 1 },
      userEvent: 'input.type',
    });
    document.dispatch({ changes: { from: head, to: head + 1 }, userEvent: 'delete.backward' });
    return (performance.now() - start) / 2;
  };
}

for (const [place, before, atMost] of [
  ['the text', ' and', 1.1],
  ["a tag's name", '<div', undefined],
]) {
  const keys = [await typist([], before), await typist([check, htmlTools], before, 100_000)];
  const times = [[], []];
  for (let round = 0; round < 601; round++) keys.forEach((key, index) => times[index].push(key()));
  const [off, on] = times.map(median);
  const detail = `${figure(on)} ms against ${figure(off)} ms`;
  report(`A key in ${place} of 1 MB of HTML, with Emmet and 100,000 problems, against none`, on / off, {
    atMost,
    detail,
  });
}
