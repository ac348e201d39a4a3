// The one list of completions, over the real languages and sources.
import { CompletionContext, type CompletionResult, type CompletionSource } from '@codemirror/autocomplete';
import { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { definePlugin, editorExtensions, type PluginSet, type TextDocument } from '@shoal/core';
import reference from '@shoal/reference/plugin';
import snippets from '@shoal/snippets/plugin';
import { describe, expect, test } from 'vitest';
import type { MergedOption, RankedResult } from '../../packages/highlight/src/engine/completion/merge.js';
import { MergedSource } from '../../packages/highlight/src/engine/completion/merged-source.js';
import { installedFiles, isInstalled, start, withCursor } from './editor.js';

const contextOf = ({ state }: TextDocument, explicit = false) =>
  new CompletionContext(state, state.selection.main.head, explicit);

async function listOf(document: TextDocument, explicit = false, source = new MergedSource(() => false)) {
  const result = await source.complete(contextOf(document, explicit));
  const options = (result?.options ?? []) as MergedOption[];
  function accept(label = options[0]!.label): string {
    const option = options.find((other) => other.label.startsWith(label))!;
    const dispatch: EditorView['dispatch'] = (...specs: any[]) =>
      document.dispatch(specs.length > 1 ? document.state.update(...specs) : specs[0]);
    const view = {
      get state() {
        return document.state;
      },
      dispatch,
    } as EditorView;
    (option.apply as (...args: unknown[]) => void)(view, option, result!.from, document.state.selection.main.head);
    return withCursor(document);
  }
  return { result, labels: options.map(({ label }) => label), takesEnter: options[0]?.isLikely ?? false, accept };
}

function withSources(...sources: CompletionSource[]): PluginSet {
  const extension = EditorState.languageData.of(() => sources.map((autocomplete) => ({ autocomplete })));
  return definePlugin({
    id: 'sources',
    version: '1.0.0',
    activate: ({ contribute }) => void contribute(editorExtensions, { extension }),
  });
}
const offer =
  (labels: string[], more: Partial<RankedResult> = {}) =>
  (): RankedResult => ({ from: 0, options: labels.map((label) => ({ label })), validFor: /\w*/, ...more });

const bluefish = () => ({ files: installedFiles(), preferences: { 'languages.preferBluefish': true } });

describe.each([['grammars', () => ({})], ...(isInstalled ? [['the definitions of Bluefish', bluefish] as const] : [])])(
  'with %s',
  (_, options) => {
    test('Enter is left to the text, unless a name was well begun', async () => {
      const { open } = await start(options(), reference);
      for (const [name, text, isTaken] of [
        ['a.js', 'let x = a‸', false],
        ['a.js', 'let doc; x = doc‸', false],
        ['a.css', 'p { grid-area: a‸ }', false],
        ['a.css', 'nav a‸', false],
        ['a.css', 'p { color: red‸ }', false],
        ['a.html', '<p>the tab‸', false],
        ['a.php', '<?php‸', false],
        ['a.php', '<?php function get‸', false],
        ['a.js', 'func‸', true],
        ['a.php', '<?php array_ma‸', true],
      ] as const)
        expect((await listOf(await open(name, text))).takesEnter, text).toBe(isTaken);
    });

    test('no name is offered as the rest of an opening tag of PHP', async () => {
      const { open } = await start(options(), reference);
      for (const text of ['<?ph‸', '<?php phpinfo(); ?>\n<?php‸']) {
        const { labels } = await listOf(await open('a.php', text));
        expect(
          labels.filter((label) => /^php\w/.test(label)),
          text,
        ).toEqual([]);
      }
    });

    test('no property is offered as a value', async () => {
      const { open } = await start(options());
      const { labels } = await listOf(await open('a.css', 'p { grid-area: a‸ }'));
      expect(labels.filter((label) => label.startsWith('align-content'))).toEqual([]);
    });
  },
);

test.runIf(isInstalled)('what the definitions of Bluefish complete to is valid code', async () => {
  const { open } = await start(bluefish());
  const call = await open('a.php', '<?php array_ma‸');
  expect((await listOf(call)).accept('array_map($')).toBe('<?php array_map($callback‸, $arr1);');
  expect(call.state.selection.main.from).toBe('<?php array_map('.length);
  expect((await listOf(await open('a.php', '<?php f(array_ma‸)'))).accept('array_map($')).toBe(
    '<?php f(array_map($callback‸, $arr1))',
  );
  expect((await listOf(await open('a.css', 'p { colo‸: red }'))).accept('color')).toBe('p { color‸: red }');
  const { labels } = await listOf(await open('a.php', '<bas‸'));
  expect(labels.join()).not.toContain('<basehref');
  expect(labels.join()).toContain('<base href=');
});

test('a type of PHP is a whole name, and not the start of a function', async () => {
  const { open } = await start({}, reference);
  for (const type of ['int', 'bool', 'float'])
    expect((await listOf(await open('a.php', `<?php function f(): ${type}‸`))).takesEnter, type).toBe(false);
});

test('a keyword of Python is a whole name, and is not offered as a member', async () => {
  const { open } = await start({}, reference);
  for (const keyword of ['break', 'del', 'global'])
    expect((await listOf(await open('a.py', `while a:\n  ${keyword}‸`))).takesEnter, keyword).toBe(false);
  expect((await listOf(await open('a.py', 'a.bre‸'))).labels).not.toContain('break');
});

test('a name that was barely begun is a guess, unless its source knows the place', async () => {
  const { open } = await start({}, reference);
  const first = async (document: TextDocument) => (await listOf(document)).result!.options[0];
  expect(await first(await open('a.php', '<?php f($a‸)'))).toMatchObject({ label: '$argc', isGuess: true });
  expect(await first(await open('a.php', '<?php f($value, $val‸)'))).toMatchObject({ label: '$value', isGuess: false });
  const served = await start({}, withSources(offer(['href'], { quality: 80 })));
  expect(await first(await served.open('a.txt', 'h‸'))).toMatchObject({ label: 'href', isGuess: false });
});

test('the best source keeps a name, whatever punctuation the others give it', async () => {
  const sources = withSources(offer(['print()', 'prune']), offer(['print', 'prior'], { quality: 90 }));
  const document = await (await start({}, sources)).open('a.txt', 'pr‸ print prose');
  expect((await listOf(document, true)).labels).toEqual(['print', 'prior', 'prune', 'prose']);
});

test('an exclusive result leaves out the lesser ones', async () => {
  const sources = withSources(offer(['prune']), offer(['prior'], { quality: 80, exclusive: true }));
  expect((await listOf(await (await start({}, sources)).open('a.txt', 'pr‸'))).labels).toEqual(['prior']);
});

test('the words of the document come unasked in code only', async () => {
  const { open } = await start();
  const labels = async (name: string, text: string) => (await listOf(await open(name, text))).labels;
  expect(await labels('a.js', 'a.zebraCount; zeb‸')).toEqual(['zebraCount']);
  expect(await labels('a.js', 'a.zebraCount; // zeb‸')).toEqual([]);
  expect(await labels('a.html', '<p>zebra zeb‸')).toEqual([]);
});

test('a source that is slow does not hold up the list, and joins it when it answers', async () => {
  let answer!: (result: CompletionResult) => void;
  const sources = withSources(offer(['prune']), () => new Promise((resolve) => (answer = resolve)));
  const document = await (await start({}, sources)).open('a.txt', 'pr‸');
  let isReopened = false;
  const source = new MergedSource(() => (isReopened = true));
  expect((await listOf(document, false, source)).labels).toEqual(['prune']);
  answer(offer(['prior'])());
  await expect.poll(() => isReopened).toBe(true);
  expect((await listOf(document, true, source)).labels).toEqual(['prior', 'prune']);
});

test('a further letter narrows the list without waiting for any source', async () => {
  const document = await (
    await start(
      {},
      withSources(async () => offer(['prior', 'prune', 'paintRun'])()),
    )
  ).open('a.txt', 'pr‸');
  const { result } = await listOf(document);
  document.insert('u');
  const narrowed = result!.update!(result!, 0, 3, contextOf(document));
  expect(narrowed?.options.map(({ label }) => label)).toEqual(['prune', 'paintRun']);
});

test('a snippet is offered by its title, in its own language only', async () => {
  const editor = await start({}, snippets);
  await listOf(await editor.open('a.js', ''), true);
  expect((await listOf(await editor.open('a.js', 'detai‸'))).labels).not.toContain('Details');
  const document = await editor.open('a.html', 'detai‸');
  const list = await listOf(document);
  expect(list.takesEnter).toBe(false);
  editor.answer({ 0: 'More' });
  list.accept('Details');
  await expect.poll(() => document.state.doc.toString()).toMatch(/^<details>\n\t<summary>More</);
});
