import { defaultSnippets, parseSnippets, writeSnippets } from '@shoal/snippets';
import { SaxesParser } from 'saxes';
import { figure, race, report } from '../measure.js';

const branches = Array.from({ length: 400 }, (_, index) => ({
  ...defaultSnippets,
  kind: 'branch',
  title: `Set ${index}`,
}));
const text = writeSnippets({ entries: branches });
const library = parseSnippets(text);
const times = await race({
  load: () => parseSnippets(text),
  save: () => writeSnippets(library),
  saxes: () => new SaxesParser().write(text).close(),
});
const count = text.match(/<leaf /g).length.toLocaleString('en');
for (const step of ['load', 'save']) {
  report(`${count} snippets, ${step}: time against a bare XML scan`, times[step] / times.saxes, {
    detail: `${figure(times[step])} ms, saxes ${figure(times.saxes)} ms, ${figure(text.length / 1e6)} MB`,
  });
}
