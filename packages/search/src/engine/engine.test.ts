import { history, undo } from '@codemirror/commands';
import { EditorSelection, EditorState, type Transaction } from '@codemirror/state';
import { startTestEditor } from '@shoal/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeReplaced, replaceInDocuments, replaceText, type Replacement } from '../index.js';
import { timeLimitFor } from './time-limit.js';
import { findEdits, insertAt } from './matching.js';

const r = String.raw;
const perl = (search: string, replacement: Replacement['replacement']) =>
  ({ syntax: 'perl', search, replacement }) as const;

describe('replaceText', () => {
  test.each<[string, Replacement, string]>([
    ['a.b axb', { search: 'a.b', replacement: r`\0$&` }, r`\0$& axb`],
    ['É é', { search: 'é', replacement: '-' }, 'É -'],
    ['É é', { search: 'é', replacement: '-', caseSensitive: false }, '- -'],
    ['a\tb\\t', { search: r`\t`, replacement: r`\n\q\\`, escapes: true }, 'a\n\\b\\t'],
    ['a\tb\\t', { search: [{ value: r`\t` }], replacement: [{ value: r`\n` }], escapes: true }, 'a\tb\\n'],
    ['abc', { search: '', replacement: '-' }, 'abc'],
    ['ax😀', perl('x*', '-'), '-a--😀-'],
    ['a\nb', perl('^(.)$', r`[\0\1\2]$1`), '[aa]$1\n[bb]$1'],
    ['ab', perl('a++(?<x>b)', r`\g<x>\g<1>0\10\x41\x{1F600}\101\01\t`), 'bb0A😀A\x01\t'],
    ['one TWO', perl(r`(\w+) (\w+)`, r`\U\1\E-\L\u\2\E \l\2`), 'ONE-Two tWO'],
    ['a', perl('(a)', [r`\1`, { value: r`1\1\U` }]), r`a1\1\U`],
    ['a\nb', { ...perl('(a).(b)', r`\1\00\n\2`), dialect: 'bluefish-1' }, 'ba0'],
    ['ab\nab', { syntax: 'posix', search: '^(a|ab)', replacement: r`<\1>` }, '<ab>\nab'],
  ])('turns %j with %j into %j', (text, replacement, result) => {
    expect(replaceText(text, replacement).text).toBe(result);
  });

  test.each<[Replacement, string]>([
    [perl('a', r`\q`), r`the escape \q in the replacement is not supported`],
    [perl('a', 'b\\'), 'a backslash ends the replacement'],
    [perl(r`a\K`, ''), r`\K is not supported`],
    [perl('(?:(a)|b)+', r`\1`), 'using group 1'],
    [{ search: r`\d`, replacement: '', escapes: 'strict' }, r`the escape \d in the search text`],
  ])('refuses %j', (replacement, message) => {
    expect(() => replaceText('', replacement)).toThrow(
      expect.objectContaining({ code: 'EPATTERN', message: expect.stringContaining(message) }),
    );
  });
});

function editable(doc: string, ...ranges: [number, number][]) {
  const selection = ranges[0] && EditorSelection.create(ranges.map((range) => EditorSelection.range(...range)));
  const extensions = [history(), EditorState.allowMultipleSelections.of(true)];
  const target = {
    state: EditorState.create({ doc, selection, extensions }),
    dispatch: (transaction: Transaction) => void (target.state = transaction.state),
    text: () => target.state.doc.toString(),
  };
  return target;
}

test('a very large text has longer for a search, and millions of its matches can be replaced', () => {
  const piecesOf = (length: number) => [{ from: 0, text: ','.repeat(length) }];
  expect([1000, 10_000_000, 100_000_000].map((length) => timeLimitFor(piecesOf(length)))).toEqual([2800, 2800, 25_000]);
  const edits = findEdits(piecesOf(2_100_000), { search: ',', replacement: '; ' });
  expect([edits.count, insertAt(edits, edits.count - 1)]).toEqual([2_100_000, '; ']);
});

describe('replaceInDocuments', () => {
  test.each([
    ['\r\n', perl(r`\r\n`, '-'), 'a-b--c'],
    ['\r\n', perl(r`\n`, '-'), 'a-b--c'],
    ['\r\n', perl(r`\r|\n`, '-'), 'a-b--c'],
    ['\r\n', perl(r`\r\n?`, '-'), 'a-b--c'],
    ['\r\n', perl(r`(\x0d\x0a){2}`, r`\1`), 'a\nb\nc'],
    ['\r\n', perl(r`(?<=(\r)([\n]))(\w)`, r`\U\3`), 'a\nB\n\nC'],
    ['\r\n', { search: r`a\r\nb`, replacement: r`b\r\na`, escapes: true }, 'b\na\n\nc'],
    ['\r', perl(r`\r`, '-'), 'a-b--c'],
    ['\r', perl(r`\r?\n`, '-'), 'a-b--c'],
    ['\r', perl(r`[^\r]+`, '-'), '-\n-\n\n-'],
    ['\n', perl(r`\r\n`, '-'), 'a\nb\n\nc'],
  ] as const)('in a file whose lines end in %j, %j gives %j', async (lineEnding, replacement, result) => {
    const document = Object.assign(editable('a\nb\n\nc'), { format: { lineEnding } });
    await replaceInDocuments([document], replacement);
    expect(document.text()).toBe(result);
  });

  test('is one undo step in each document', async () => {
    const all = [editable('a a'), editable('b'), editable('a')];
    await replaceInDocuments(all, { search: 'a', replacement: 'c' });
    const replaced = await replaceInDocuments(all, { search: 'c', replacement: 'dd' });
    expect(describeReplaced(replaced)).toBe('Replaced 3 matches in 2 files');
    expect(all.map(({ text }) => text())).toEqual(['dd dd', 'b', 'dd']);
    all.forEach((document) => undo(document));
    expect(all.map(({ text }) => text())).toEqual(['c c', 'b', 'c']);
  });

  test('matches each selection on its own, and keeps it selected', async () => {
    const document = editable('one two three', [1, 3], [10, 8], [5, 5]);
    await replaceInDocuments([document], perl('^|$', '|'), { scope: 'selection' });
    expect(document.text()).toBe('o|ne| two |th|ree');
    const { state } = document;
    expect(state.selection.ranges.map(({ from, to }) => state.sliceDoc(from, to))).toEqual(['|ne|', '', '|th|']);
  });

  test('starts from the moving end of a selection, and finds nothing in an empty one', async () => {
    const [document, bare] = [editable('aaaa', [3, 1]), editable('aaaa')];
    await replaceInDocuments([document], perl('a', 'b'), { scope: 'cursor' });
    await replaceInDocuments([bare], perl('a?', 'b'), { scope: 'selection' });
    expect([document.text(), bare.text()]).toEqual(['abbb', 'aaaa']);
  });

  test.each([
    ['even', 'a b\r\n'],
    ['mixed', 'a\nb a\r\n'],
  ])('keeps the cursor and %s line ends through thousands of replacements', async (_, lines) => {
    const { documents, readText, dispose } = await startTestEditor({ files: { '/project/a': lines.repeat(6000) } });
    onTestFinished(dispose);
    const document = await documents.open('/project/a');
    document.dispatch({ selection: { anchor: document.state.doc.line(3000).to } });
    await replaceInDocuments([document], { search: 'a', replacement: 'xyz' });
    await documents.save(document);
    expect(await readText('/project/a')).toBe(lines.replaceAll('a', 'xyz').repeat(6000));
    expect(document.state.selection.main.head).toBe(document.state.doc.line(3000).to);
  });

  test('joins thousands of replacements to the same text, within each selection, and undoes them', async () => {
    const line = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '😀'), maxLength: 6 });
    const searches = fc.constantFrom('a', 'a*', r`a\s?`, '$|a');
    const replacements = fc.constantFrom('', 'a', r`\0\0`, r`x\n`);
    await fc.assert(
      fc.asyncProperty(line, searches, replacements, async (unit, ...rest) => {
        const part = `${`a${unit}-`.repeat(3000)}${'-'.repeat(3000)}a`;
        const text = `${part}a${part}`;
        const document = editable(text, [0, part.length], [part.length + 1, text.length]);
        await replaceInDocuments([document], perl(...rest), { scope: 'selection' });
        const replaced = replaceText(part, perl(...rest)).text;
        expect(document.text()).toBe(`${replaced}a${replaced}`);
        undo(document);
        expect(document.text()).toBe(text);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('stops a runaway pattern and changes no document', async () => {
    const all = [editable('aa'), editable(`${'a'.repeat(60)}!`)];
    await expect(replaceInDocuments(all, perl('^(a+)+$', 'x'))).rejects.toMatchObject({ code: 'ETIMEDOUT' });
    expect(all[0]!.text()).toBe('aa');
  });

  test.each([perl('a+', 'b'), { search: 'a', replacement: 'b' }])(
    'leaves alone a text that is edited during the search %#',
    async (replacement) => {
      const document = editable('a');
      const replacing = replaceInDocuments([document], replacement);
      document.dispatch(document.state.update({ changes: { from: 0, insert: 'x' } }));
      await expect(replacing).rejects.toThrow('changed in the meantime');
      expect(document.text()).toBe('xa');
    },
  );

  test('gives the text that replaceText gives', async () => {
    const words = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units) });
    const searches = fc.constantFrom('a*', r`(a)\s`, '$', '(.)b?', r`\b`, '😀|b');
    await fc.assert(
      fc.asyncProperty(
        words('a', 'b', '\n', '😀'),
        searches,
        words('a', '😁', r`\0`, r`\1`, r`\n`),
        async (text, ...rest) => {
          const document = editable(text);
          const { count } = await replaceInDocuments([document], perl(...rest));
          expect({ text: document.text(), count }).toEqual(replaceText(text, perl(...rest)));
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});
