import { cliCommands } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { pluginFiles } from './engine/plugin-files.js';
import createPlugin from './plugin.js';

test('any name gives ids that are safe in code and in a package name', () => {
  const files = pluginFiles("Zoë's ${big} Plugin");
  expect(JSON.parse(files['package.json']!).name).toBe('zoe-s-big-plugin');
  expect(files['plugin.js']).toContain("title: 'Zoe s big plugin'");
  expect(() => pluginFiles('…')).toThrow('cannot name a plugin');
});

test('a folder that has one of the files is left as it is', async () => {
  const editor = await startTestEditor({ plugins: createPlugin, files: { '/project/old/README.md': 'mine' } });
  onTestFinished(editor.dispose);
  const [command] = editor.kernel.contributions(cliCommands).items;
  const create = async (folder: string) =>
    command!.run({
      operands: [folder],
      options: { 'from-registry': true },
      resolvePath: String,
      print() {},
      warn() {},
    } as never);

  await expect(create('/project/old')).rejects.toThrow('/project/old/README.md already exists');
  expect(await editor.files.list('/project/old')).toHaveLength(1);
  await create('/project/new');
  expect(await editor.readText('/project/new/plugin.js')).toContain("id: 'new.greet'");
});

test('tarballs stand in for the registry in development, and never for those who install the plugin', () => {
  const manifest = JSON.parse(pluginFiles('a', { '@shoal/core': 'vendor/core.tgz' })['package.json']!);
  expect(manifest.devDependencies).toEqual({ '@shoal/core': 'file:vendor/core.tgz', '@shoal/testing': '^1.0.0' });
  expect(manifest.peerDependencies).toEqual({ '@shoal/core': '^1.0.0' });
});
