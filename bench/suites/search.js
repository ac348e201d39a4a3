import assert from 'node:assert/strict';
import { history } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { replaceInDocuments, replaceText } from '@shoal/search';
import { cpuTime, figure, race, report } from '../measure.js';

const count = 100_000;
const lineOf = (index) =>
  `<li class="fish">herring, sprat and cod</li> <a href="p${index}.html">colour</a>`.padEnd(99, ' shoal');
const text = Array.from({ length: count }, (_, index) => lineOf(index)).join('\n');

/** Makes V8 join a string that it has only planned, as any use of the result would. */
const flat = (result) => (Number(result), result);

const r = String.raw;
const classFirst = [{ syntax: 'perl', search: r`\b(\w+)\.html`, replacement: r`\1` }, /\b(\w+)\.html/g, '$1'];
const cases = [
  ['plain text', { search: 'colour', replacement: 'hue' }, /colour/g, 'hue'],
  ['plain text, any case', { search: 'COLOUR', replacement: 'hue', caseSensitive: false }, /COLOUR/gi, 'hue'],
  ['groups', { syntax: 'perl', search: r`"(\w+)\.html"`, replacement: r`"/\1/"` }, /"(\w+)\.html"/g, '"/$1/"'],
  ['whole words', { syntax: 'perl', search: r`\bcod\b`, replacement: r`[\0]` }, /\bcod\b/g, '[$&]'],
  ['a class first', ...classFirst],
  ['a class first, with Cyrillic', ...classFirst, flat(text.replaceAll('sprat', 'шпрот'))],
  ['line starts', { syntax: 'perl', search: '^<li', replacement: '<dd' }, /^<li/gm, '<dd'],
  ['line ends', { syntax: 'perl', search: '$', replacement: ';' }, /$/gm, ';'],
  ['POSIX', { syntax: 'posix', search: '(cod|ling)<', replacement: r`\1!<` }, /(cod|ling)</g, '$1!<'],
];

for (const [name, replacement, regExp, template, source = text] of cases) {
  const native = () => flat(source.replace(regExp, template));
  const start = EditorState.create({ doc: source, extensions: history() });
  let end;
  const contenders = {
    [`100,000 replacements in 10 MB, ${name}`]: () => flat(replaceText(source, replacement).text),
    '  in a document, with transaction and undo history': () =>
      replaceInDocuments([{ state: start, dispatch: ({ state }) => (end = state) }], replacement),
  };
  // Each has a race of its own, so that it does not pay for collecting the other's garbage.
  for (const [title, own] of Object.entries(contenders)) {
    const times = await race({ native, own }, { now: cpuTime, rounds: 9 });
    const detail = `${figure(times.own)} ms, String.replace ${figure(times.native)} ms`;
    report(title, times.own / times.native, { atMost: 3, detail });
  }
  assert.deepEqual(replaceText(source, replacement), { text: native(), count });
  assert.equal(end.doc.toString(), native());
}
