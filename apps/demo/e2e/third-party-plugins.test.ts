import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedPackages } from '@shoal/plugin-loader';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles, type FileTable } from './shoal-process.js';

/** A plugin with a command, a menu item and a subcommand, all called `id`, that give the value of `word`. */
const plugin = (id: string, word = `'${id} works'`, head = '', manifest = '') => `
  import { cliCommands, commands, definePlugin, Documents, menus } from '@shoal/core';
  ${head}
  export default definePlugin({
    id: '${id}', version: '1.2.3', inject: { documents: Documents }, ${manifest}
    activate({ contribute }, { documents }) {
      contribute(commands, { id: '${id}', title: '${id}', run: () => documents.active.insert(${word}) });
      contribute(menus, { path: ['Extra'], command: '${id}' });
      contribute(cliCommands, { name: '${id}', summary: 'A sample.', run: ({ print }) => print(${word}) });
    },
  });`;

const inFolder = (folder: string, files: FileTable): FileTable =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** A package with a CommonJS dependency of its own. */
const packageOf = (id: string, fields = {}): FileTable => ({
  'package.json': JSON.stringify({
    name: `shoal-${id}`,
    version: '1.2.3',
    type: 'module',
    exports: { './plugin': './plugin.js' },
    dependencies: { word: '1.0.0' },
    bundleDependencies: ['word'],
    peerDependencies: { '@shoal/core': '^1.0.0' },
    ...fields,
  }),
  'plugin.js': plugin(id, 'word', `import word from 'word';`),
  'node_modules/word/package.json': '{ "name": "word", "version": "1.0.0" }',
  'node_modules/word/index.js': `module.exports = '${id} works';`,
});

const faulty: FileTable = {
  'syntax.js': 'export default {\n  id: = 1 };',
  'throws.js': 'throw new Error("no luck");',
  'needy.js': plugin('needy', '1', '', `requires: { 'shoal.documents': '^9.0.0' },`),
  'typo.js': 'docment.title;',
  'lacking.js': 'import "./absent.js";',
  'lonely.js': plugin('lonely', '1', '', `requires: { absent: '*' },`),
  ...inFolder('future', packageOf('future', { peerDependencies: { '@shoal/core': '^9.0.0' } })),
};
const faults = [
  /syntax\.js:2:7: Unexpected "="/,
  /throws\.js" failed to start: no luck/,
  /"needy" was skipped: it requires "shoal.documents" \^9\.0\.0, but version 1\.\d+\.\d+ was found/,
  /typo\.js" failed to start: docment is not defined/,
  /lacking\.js:1:8: Could not resolve ".\/absent.js"/,
  /"lonely" was skipped: it requires "absent" \*, but it is not installed/,
  /future" failed to start: it wants @shoal\/core \^9\.0\.0, but this editor has 1\./,
];

test('the command line loads a plain file, a folder, a package and what is in the settings folder', async () => {
  const imports = sharedPackages.map((name) => `import '${name}';`).join('');
  const home = makeHome(
    {
      'package.json': '{ "type": "commonjs" }',
      'my plugin.js': plugin('plain', undefined, imports),
      ...inFolder('folder', packageOf('folder')),
      ...inFolder('node_modules/shoal-named', packageOf('named')),
    },
    { 'plugins/placed.js': plugin('placed') },
  );
  const all = ['--plugin', 'my plugin.js', '--plugin=./folder', '--plugin', 'shoal-named'];
  expect(await runShoal(home, ['named', ...all])).toEqual({ stdout: 'named works', stderr: '', status: 0 });
  const { stdout } = await runShoal(home, [...all, '--help']);
  for (const name of ['plain', 'folder', 'named', 'placed']) expect(stdout).toMatch(new RegExp(`${name} +A sample`));
});

test('no plugin runs in safe mode, for lying in the opened folder, or for being the value of an option', async () => {
  const loud = 'console.log("I ran"); export default [];';
  const files = { 'loud.js': loud, 'plugins/loud.js': loud, '.shoal/plugins/loud.js': loud };
  const safe = await runShoal(makeHome(files, files), ['--safe-mode', '--plugin=./loud.js', '--help']);
  const asValue = await runShoal(makeHome(files), ['highlight', '--definition', '--plugin=./loud.js', '--help']);
  for (const { stdout } of [safe, asValue]) expect(stdout).toMatch(/^Usage/);
});

test('on the command line each faulty plugin is named with the cause, and the others run', async () => {
  const stray = `setInterval(() => {}, 1000); Promise.reject(new Error('stray')); export default [];`;
  const plugins = { ...faulty, 'stray.js': stray, 'good.js': plugin('good') };
  const home = makeHome({}, inFolder('plugins', plugins));
  const { stdout, stderr, status } = await runShoal(home, ['good', '--plugin=nowhere', '--plugin=./gone.js']);
  expect({ stdout, status }).toEqual({ stdout: 'good works', status: 0 });
  for (const fault of faults) expect(stderr).toMatch(fault);
  expect(stderr).toMatch(/stray\.js:1:\d+: stray/);
  expect(stderr).toContain('"nowhere" failed to start: there is no such file, and no such package is installed');
  expect(stderr).toContain('gone.js: there is no such file or folder');
});

test('a plugin given by path shares CodeMirror, and reloads on each save while the documents stay', async () => {
  const source = `
    import { EditorView } from '@codemirror/view';
    import { editorExtensions } from '@shoal/core';
    import { word } from './word.js';
    ${sharedPackages.map((name) => `import '${name}';`).join('')}
    const extension = EditorView.contentAttributes.of({ 'data-word': word });
    export default { id: 'live', version: '1.0.0', activate: (it) => void it.contribute(editorExtensions, { extension }) };`;
  const editor = await openEditor({
    files: { 'a.txt': '', 'live.js': source, 'word.js': 'export const word = "one";' },
    open: ['a.txt'],
    args: ['--plugin', 'live.js'],
  });
  const word = () => editor.content.getAttribute('data-word');
  await expect.poll(word).toBe('one');
  await editor.content.pressSequentially('unsaved');

  writeFiles(editor.home.site, { 'word.js': 'export const word = ;' });
  await expect.poll(async () => (await editor.notices()).join()).toMatch(/was not reloaded.*word\.js:1:21/);
  expect(await word()).toBe('one');
  writeFiles(editor.home.site, { 'word.js': 'export const word = "two";' });
  await expect.poll(word).toBe('two');
  expect(await editor.text()).toBe('unsaved');

  for (const path of ['/plugins/live.js', `/plugins/${crypto.randomUUID()}/plugin.js`, '/live.js']) {
    expect((await fetch(new URL(path, editor.server.url))).status).toBe(403);
  }
});

test('the Plugins panel installs, turns off and uninstalls; safe mode leaves all that out', async () => {
  const home = makeHome({ 'a.txt': '', 'linked.js': plugin('linked'), ...inFolder('source', packageOf('packed')) });
  execFileSync('tar', ['-czf', 'packed.tgz', 'source'], { cwd: home.site });
  const editor = await openEditor({ home, open: ['a.txt'] });
  const row = (name: string, { page } = editor) => page.getByRole('listitem', { name, exact: true });
  await editor.button('Plugins').click();
  for (const specifier of ['packed.tgz', './linked.js', './missing.js']) {
    await editor.button('Install a plugin…').click();
    await editor.dialog('Install a plugin').getByText('runs with your rights').waitFor();
    await editor.page.getByRole('textbox', { name: 'Package or path' }).fill(specifier);
    await editor.button('Install').click();
  }
  await editor.page.getByText('missing.js: there is no such file or folder').waitFor();
  await row('linked').getByText('Running').waitFor();
  await row('packed').getByText('From shoal-packed').waitFor();
  await editor.menu('Extra', 'packed');
  await expect.poll(editor.text).toBe('packed works');
  expect(await editor.violations()).toEqual([]);

  await row('linked').getByRole('switch').click();
  await editor.button('Files').click();
  await expect.poll(() => readFileSync(join(home.settings, 'preferences.json'), 'utf8')).toContain('plugins.disabled');
  const { stdout } = await runShoal(home, ['--help']);
  expect([/packed +A sample/.test(stdout), /linked +A sample/.test(stdout)]).toEqual([true, false]);

  const safe = await openEditor({
    home: makeHome({ 'a.txt': '' }),
    args: ['--safe-mode', '--config-dir', home.settings],
  });
  await safe.page.getByText('Safe mode').waitFor();
  await editor.button('Plugins').click();
  await row('packed').waitFor();
  await safe.command('Uninstall a plugin');
  await safe.page.getByRole('option', { name: 'shoal-packed' }).click();
  expect(await safe.page.getByRole('menuitem', { name: 'Extra' }).count()).toBe(0);
  await safe.button('Delete').click();
  await row('packed').waitFor({ state: 'detached' });
  await editor.button('Uninstall a plugin…').click();
  await editor.pick('linked.js');
  await row('linked').waitFor({ state: 'detached' });
  expect(existsSync(join(home.site, 'linked.js'))).toBe(true);
});

test('a plugin for the window alone is passed over in silence, and one in TypeScript runs', async () => {
  const plugins = {
    'at-import.js': plugin('at-import', '1', 'class Badge extends HTMLElement {}'),
    'at-start.js': `export default { id: 'at-start', version: '1.0.0', activate() { document.title = ''; } };`,
    'needs-window.js': `import { Workbench } from '@shoal/core';
      export default { id: 'needs-window', version: '1.0.0', inject: { Workbench }, activate() {} };`,
    'needs-other.js': plugin('needs-other', '1', '', `requires: { 'at-import': '*' },`),
    ...inFolder('browser', packageOf('browser', { exports: { './plugin': { browser: './plugin.js' } } })),
  };
  const imports = `import './look.css'; import { word } from './words.json'; import { twice } from './twice.js';`;
  const files = {
    'typed.ts': plugin('typed', 'twice(word as string)', imports),
    'twice.ts': 'export const twice = (text: string): string => text + text;',
    'words.json': '{ "word": "ho" }',
    'look.css': 'p { color: red }',
  };
  const home = makeHome(files, inFolder('plugins', plugins));
  expect(await runShoal(home, ['typed', '--plugin', 'typed.ts'])).toEqual({ stdout: 'hoho', stderr: '', status: 0 });
});

test('in the window a plain file imports the editor’s packages, draws with Preact and runs a worker, whatever others do', async () => {
  const drawing = `
    import { panels } from '@shoal/core';
    import { mount } from '@shoal/ui';
    import { h } from 'preact';
    import { useEffect, useState } from 'preact/hooks';
    import '@shoal/highlight/rules';
    import '@shoal/html-tools/extend';
    function Answer() {
      const [answer, setAnswer] = useState('');
      useEffect(() => {
        const worker = new Worker(new URL('./lib/worker.js', import.meta.url), { type: 'module' });
        worker.onmessage = ({ data }) => setAnswer(data);
      }, []);
      return h('p', {}, answer);
    }
    const fail = () => { throw new Error('oops'); };
    export default { id: 'drawing', version: '1.0.0', activate({ contribute }) {
      contribute(panels, { id: 'answer', title: 'Answer', location: 'side', render: (it) => mount(it, h(Answer)) });
      contribute(panels, { id: 'clumsy', title: 'Clumsy panel', location: 'side', render: fail });
    } };`;
  const worker = `import { basename } from '@shoal/text/paths'; postMessage(basename('/a/from the worker'));`;
  const settings = inFolder('plugins', {
    'syntax.js': faulty['syntax.js']!,
    'drawing.js': drawing,
    'lib/worker.js': worker,
  });
  const editor = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'], settings });
  await editor.button('Answer').click();
  await editor.page.getByText('from the worker').waitFor();
  await editor.button('Clumsy panel').click();
  await editor.page.getByText('"drawing" failed: oops').waitFor();
  await editor.button('Plugins').click();
  await expect
    .poll(() => editor.page.locator('.plugins .error').allTextContents())
    .toContainEqual(expect.stringMatching(faults[0]!));
});
