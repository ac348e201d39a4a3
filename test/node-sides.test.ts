import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from '../apps/demo/e2e/editor.js';
import { makeHome, runShoal, writeFiles } from '../apps/demo/e2e/shoal-process.js';
import { root } from './workspaces.js';

const example = join(root, 'examples/checksums');
const abc = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a.txt\n';

test('a Node side is called on the command line, whether its plugin is named by folder or by file', async () => {
  const home = makeHome({ 'a.txt': 'abc' });
  for (const plugin of [example, join(example, 'plugin.js')]) {
    expect(await runShoal(home, ['checksums', '--plugin', plugin])).toEqual({ stdout: abc, stderr: '', status: 0 });
  }
});

test('a package that is installed with the editor has its Node side in the same way, and an opened folder has none', () => {
  const home = makeHome({ 'a.txt': 'abc' });
  // An editor of its own, with the example built in.
  const installed = join(home.root, 'node_modules');
  cpSync(example, join(installed, 'shoal-example-checksums'), { recursive: true });
  linkPackages(installed);
  writeFiles(home.root, {
    'editor.mjs': `
      import { runCli } from '@shoal/cli';
      import documents from '@shoal/documents/plugin';
      import { nodeHost } from '@shoal/host-node';
      import checksums from 'shoal-example-checksums/plugin';
      process.exitCode = await runCli({ plugins: (settings) => [nodeHost(settings), documents, checksums] });`,
  });
  writeFiles(join(home.site, 'node_modules/shoal-example-checksums'), {
    'package.json': readFileSync(join(example, 'package.json')),
    'node.js': 'throw new Error("The opened folder was run");',
  });
  const args = [join(home.root, 'editor.mjs'), 'checksums', '--config-dir', home.settings];
  expect(execFileSync(process.execPath, args, { cwd: home.site, encoding: 'utf8' })).toBe(abc);
});

/** Installs Shoal's packages by links, but for the Node host, which finds Node sides from where it really lies. */
function linkPackages(installed: string): void {
  const host = join(installed, '@shoal/host-node');
  for (const part of ['package.json', 'dist'])
    cpSync(join(root, 'packages/host-node', part), join(host, part), { recursive: true });
  for (const name of ['@shoal/cli', '@shoal/documents'])
    symlinkSync(join(root, 'node_modules', name), join(installed, name));
  symlinkSync(join(root, 'node_modules'), join(host, 'node_modules'));
  symlinkSync(join(root, 'node_modules/@shoal/core'), join(installed, '@shoal/core'));
}

const probe = {
  'package.json': JSON.stringify({
    name: 'probe',
    type: 'module',
    exports: { './plugin': './plugin.js', './node': './node.ts' },
  }),
  'word.js': 'export const word = "one";',
  'node.ts': `
    import { appendFileSync } from 'node:fs';
    import { word } from './word.js';
    const log = (line: string) => appendFileSync('log', line + '\\n');
    export default { activate({ host, onDispose, readablePath }) {
      log('start ' + word);
      onDispose(() => log('stop ' + word));
      return {
        word: (_, given = word) => given,
        reach: (_, path) => readablePath(host.folders[0] + path),
        async flood({ emit, signal }) {
          let sent = 0;
          while (!signal.aborted) await emit(new Uint8Array([++sent]));
          log('sent ' + sent);
        },
      };
    } };`,
  'plugin.js': `
    import { NodeSides } from '@shoal/core';
    export default { id: 'probe', version: '1.0.0', inject: { NodeSides }, activate(_, services) {
      globalThis.starts = (globalThis.starts ?? 0) + 1;
      globalThis.side = services.NodeSides.of('probe');
    } };`,
};

test('a window calls a Node side with events and cancellation, and it is reloaded and turned off with its plugin', async () => {
  const settings = Object.fromEntries(Object.entries(probe).map(([name, text]) => [`plugins/probe/${name}`, text]));
  const editor = await openEditor({ files: { 'a.txt': 'abc' }, settings, args: ['--plugin', example] });
  const { page, home } = editor;
  const log = () => editor.read('log').trim().split('\n');
  const call = (rest: string) => page.evaluate(`side.call(${rest}).catch((error) => error.code + ' ' + error.message)`);
  await expect.poll(() => page.evaluate('typeof side')).toBe('object');
  await editor.command('List checksums');
  await expect.poll(editor.text).toBe(abc);

  expect(existsSync(join(home.site, 'log'))).toBe(false);
  expect(await call(`'word', [undefined]`)).toBe('one');
  expect(await call(`'reach', ['/..']`)).toMatch(/^EACCES .*outside the opened folders/);
  await page.evaluate('controller = new AbortController()');
  const stopAtThird = `([count]) => count === 3 && new Promise(() => setTimeout(() => controller.abort()))`;
  expect(await call(`'flood', [], { signal: controller.signal, onEvent: ${stopAtThird} }`)).toMatch(/abort/);
  await expect.poll(log).toEqual(['start one', 'sent 3']);

  /** Saves in one step, so that there is one reload, and waits until that has reached the window. */
  async function saveWord(value: string) {
    const starts = await page.evaluate<number>('starts');
    writeFiles(home.root, { 'word.js': `export const word = ${value};` });
    renameSync(join(home.root, 'word.js'), join(home.settings, 'plugins/probe/word.js'));
    await expect.poll(() => page.evaluate('starts')).toBe(starts + 1);
  }
  await saveWord('');
  expect(await call(`'word', []`)).toMatch(/Cannot load the Node side of probe: .*word\.js:1:21/);
  await saveWord('"two"');
  expect(await call(`'word', []`)).toBe('two');
  await editor.button('Plugins').click();
  const toggle = page.getByRole('switch', { name: 'probe' });
  await toggle.click();
  await expect.poll(() => log().slice(2)).toEqual(['stop one', 'start two', 'stop two']);

  await toggle.click();
  await expect.poll(() => call(`'word', []`)).toBe('two');
  await page.close();
  await expect.poll(() => log().slice(5)).toEqual(['start two', 'stop two']);
});
