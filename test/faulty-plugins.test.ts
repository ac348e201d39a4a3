import { Compartment, EditorState, Prec, StateField } from '@codemirror/state';
import * as core from '@shoal/core';
import lezer from '@shoal/highlight-lezer/plugin';
import highlight from '@shoal/highlight/plugin';
import { htmlButtons, htmlTools } from '@shoal/html-tools/extend';
import web from '@shoal/presets/web';
import { references } from '@shoal/reference/plugin';
import { spellingFilters } from '@shoal/spellcheck/plugin';
import { startTestEditor } from '@shoal/testing';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const snippetFormats = core.defineExtensionPoint('shoal.snippetFormats');
const faults = {
  throws() {
    throw new Error('boom');
  },
  'never settles': () => new Promise(() => {}),
  'returns nonsense': () => Symbol('nonsense'),
};
const kinds = Object.entries(faults);

const faulty = (point, ...items) =>
  core.definePlugin({ id: 'faulty', version: '1.0.0', activate: ({ contribute }) => void contribute(point, ...items) });

async function start(...plugins) {
  const editor = await startTestEditor({
    plugins: [web],
    files: { '/project/a.html': '<p>a</p>', '/project/a.odd': 'wrold', '/home/.bluefish/session': '' },
  });
  onTestFinished(editor.dispose);
  await editor.kernel.add(plugins);
  /** Runs a subcommand, and gives its status or its error, and what it printed. */
  async function subcommand(name, operands, options = {}) {
    let output = '';
    const write = (text) => void (output += text);
    const command = editor.kernel.contributions(core.cliCommands).items.find((item) => item.name === name)!;
    const call = { operands, options, resolvePath: (path) => path, print: write, warn: write };
    const status = await (async () => command.run(call as any))().catch(core.messageOf);
    return { status, output };
  }
  return { ...editor, subcommand };
}

/** Lets the time limits pass while `action` runs. */
async function impatiently(action) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const clock = setInterval(() => hung && vi.advanceTimersByTime(1000), 1);
  try {
    return await action();
  } finally {
    clearInterval(clock);
    vi.useRealTimers();
  }
}
/** Time is sped up only once the faulty function was called, so that honest work has all the time it needs. */
let hung = false;
const noting = (fault) => () => ((hung = fault === faults['never settles']), fault());
afterEach(() => void (hung = false));

const blamed = [expect.stringContaining('"faulty"')];

describe.each(kinds)('a contribution that %s', (kind, fault) => {
  test('does not stop a save', async () => {
    const editor = await start(faulty(core.saveHooks, { beforeSave: noting(fault) }));
    const document = await editor.documents.open('/project/a.html');
    document.insert('x');
    await impatiently(() => editor.documents.save(document));
    expect(await editor.readText('/project/a.html')).toBe('x<p>a</p>');
    // What a hook returns is not used, so any value will do.
    expect(editor.messages).toEqual(kind === 'returns nonsense' ? [] : blamed);
  });

  test('does not stop a file from opening', async () => {
    const editor = await start(faulty(core.editorExtensions, { extension: fault, rank: 1 }));
    const document = await editor.documents.open('/project/a.html');
    document.insert('x');
    await editor.run('edit.undo');
    expect([document.state.doc.toString(), editor.messages]).toEqual(['<p>a</p>', blamed]);
  });

  test('does not hide what the other checkers find', async () => {
    const found = { path: '/project/a.odd', line: 1, column: 1, message: 'odd', severity: 'warning' } as const;
    const honest = core.definePlugin({
      id: 'honest',
      version: '1.0.0',
      activate: ({ contribute }) => void contribute(core.fileCheckers, { claims: () => true, check: () => [found] }),
    });
    const editor = await start(honest, faulty(core.fileCheckers, { claims: () => true, check: noting(fault) }));
    const result = await impatiently(() => editor.subcommand('check', ['/project/a.odd']));
    expect([result, editor.messages]).toEqual([{ status: 1, output: '/project/a.odd:1:1: warning: odd\n' }, blamed]);
  });

  test('does not stop the other importers', async () => {
    const importers = [
      { title: 'Odd', run: noting(fault) },
      { title: 'Next', run: () => ((hung = false), 'taken') },
    ];
    const editor = await start(faulty(core.bluefishImporters, ...importers));
    const { output } = await impatiently(() => editor.subcommand('import-bluefish', ['/home/.bluefish']));
    expect(output).toContain('Next: taken');
    expect([output, ...editor.messages].join()).toContain('faulty');
  });

  test('is named as an HTML tag or dialog, and leaves the text alone', async () => {
    const tools = [
      { id: 'odd.tag', title: 'Tag', markup: fault },
      { id: 'odd.dialog', title: 'Dialog', load: noting(fault) },
    ];
    const editor = await start(faulty(htmlTools, ...tools));
    const document = await editor.documents.open('/project/a.html');
    await editor.run('odd.tag');
    await impatiently(() => editor.run('odd.dialog'));
    expect([document.modified, editor.messages]).toEqual([false, [...blamed, ...blamed]]);
  });

  test('is named as a spelling filter, and the next file is still checked', async () => {
    const claims = ({ name }) => name === 'a.html';
    const editor = await start(faulty(spellingFilters, { claims, ranges: fault, readsTree: false }));
    await editor.files.write('/project/b.txt', new TextEncoder().encode('wrold'));
    const { output } = await editor.subcommand('spell', ['/project/a.html', '/project/b.txt']);
    expect([output, editor.messages]).toEqual(['/project/b.txt:1:1: wrold\n', blamed]);
  });

  test('ends as a snippet format with an error', async () => {
    const editor = await start(faulty(snippetFormats, { claims: () => true, read: noting(fault) }));
    const options = { from: '/project/a.odd', path: ['x'], arg: [] };
    const { status } = await impatiently(() => editor.subcommand('snippet', ['/project/a.html'], options));
    expect(status).toContain(kind === 'throws' ? 'boom' : '"faulty"');
  });

  test('leaves a file to the next best language', async () => {
    const editor = await start(
      faulty(core.languages, { id: 'odd', name: 'Odd', extensions: ['.html'], load: noting(fault) }),
    );
    const languages = await editor.kernel.resolve(core.Languages);
    editor.kernel.onProblem(() => (hung = false));
    const document = await impatiently(async () => {
      const opened = await editor.documents.open('/project/a.html');
      await languages.whenReady();
      return opened;
    });
    expect([languages.of(document)?.name, editor.messages]).toEqual(['HTML', blamed]);
  });

  test('does not hide the languages of other formats', async () => {
    const format = { id: 'odd', title: 'Odd', extensions: ['.odd'], describe: noting(fault) };
    const editor = await startTestEditor({
      plugins: [highlight, lezer, faulty(core.languageFormats, format)],
      files: { '/settings/languages/a.odd': '' },
    });
    onTestFinished(editor.dispose);
    const languages = await editor.kernel.resolve(core.Languages);
    await impatiently(() => languages.whenReady());
    expect(languages.detect({ name: 'a.css', firstLine: '' })?.name).toBe('CSS');
    expect(editor.messages).toEqual(kind === 'throws' ? [expect.stringContaining('boom')] : blamed);
  });
});

test('a save that waits for a hook goes on as soon as its plugin is turned off', async () => {
  const called = vi.fn(faults['never settles']);
  const editor = await start(faulty(core.saveHooks, { beforeSave: called }));
  const document = await editor.documents.open('/project/a.html');
  document.insert('x');
  const saving = editor.documents.save(document);
  await expect.poll(() => called).toHaveBeenCalled();
  await editor.kernel.setEnabled('faulty', false);
  await saving;
  expect([await editor.readText('/project/a.html'), editor.messages]).toEqual(['x<p>a</p>', []]);
});

test.each([
  ['nothing', () => undefined],
  ['a list with a hole', () => [EditorState.tabSize.of(3), undefined]],
  ['a field that cannot be made', StateField.define({ create: faults.throws, update() {} })],
])('an editor extension that is %s is left out, and its plugin is named', async (_, extension) => {
  const editor = await start(
    faulty(core.editorExtensions, { extension }, { extension: EditorState.tabSize.of(7), rank: 0 }),
  );
  const document = await editor.documents.open('/project/a.html');
  expect([document.state.tabSize, editor.messages]).toEqual([7, blamed]);
});

test('a state field that throws on a later edit is taken out, and the edit is made and can be undone', async () => {
  const update = (count, { docChanged }) => (docChanged && count === 1 ? faults.throws() : count + docChanged);
  const editor = await start(
    faulty(core.editorExtensions, { extension: StateField.define({ create: () => 0, update }) }),
  );
  const document = await editor.documents.open('/project/a.html');
  for (const letter of 'xyz') document.insert(letter);
  expect([document.state.doc.toString(), editor.messages]).toEqual(['xyz<p>a</p>', blamed]);
  await editor.run('edit.undo');
  await editor.run('edit.undo');
  expect(document.state.doc.toString()).toBe('x<p>a</p>');
});

test.each([
  ['transaction filter', () => EditorState.transactionFilter.of(faults.throws)],
  ['change filter with a precedence', () => [Prec.high(EditorState.changeFilter.of(faults.throws))]],
  [
    'extender in a compartment',
    () => new Compartment().of({ extension: EditorState.transactionExtender.of(faults.throws) }),
  ],
])('a %s that throws is named once, and holds up neither the edit nor other filters', async (_, make) => {
  const refusesZ = EditorState.changeFilter.of(({ newDoc }) => !newDoc.toString().includes('z'));
  const editor = await start(faulty(core.editorExtensions, { extension: make() }, { extension: refusesZ }));
  const document = await editor.documents.open('/project/a.html');
  for (const letter of 'xzy') document.dispatch({ changes: { from: 0, insert: letter } });
  expect([document.state.doc.toString(), editor.messages]).toEqual(['yx<p>a</p>', blamed]);
});

const points = [
  ...Object.values(core).filter((value: any) => value.kind === 'point'),
  htmlTools,
  htmlButtons,
  references,
  spellingFilters,
];

test('every point refuses what is no item at all, and names the plugin', async () => {
  const editor = await start();
  for (const point of points as core.ExtensionPoint<unknown>[]) {
    const { items } = editor.kernel.contributions(point);
    await editor.kernel.add({ ...faulty(point, null, 7), id: `faulty.${point.id}` });
    expect([point.id, editor.kernel.contributions(point).items.length]).toEqual([point.id, items.length]);
    expect(editor.messages.at(-1)).toContain(`"faulty.${point.id}"`);
  }
});
