import { Commands, definePlugin, Dialogs, Documents, Files, Notifications, type Viewers } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { listFiles } from '@shoal/text/folders';
import { expect, onTestFinished, test } from 'vitest';
import { askName } from './ask-name.js';
import { FolderTree } from './folder-tree.js';
import { createTreeActions, type TreeActions } from './tree-actions.js';

async function start() {
  let actions!: TreeActions;
  let tree!: FolderTree;
  const plugin = definePlugin({
    id: 'tree',
    version: '1.0.0',
    inject: { registry: Commands, files: Files, documents: Documents, dialogs: Dialogs, notifications: Notifications },
    activate({ onDispose, report }, services) {
      tree = new FolderTree(services.files, ['/project'], report);
      onDispose(() => tree.collapse('/project'));
      const viewers = { tabs: [] } as unknown as Viewers;
      actions = createTreeActions(tree, { ...services, viewers });
    },
  });
  const files = { '/project/a.html': 'a', '/project/.htaccess': 'h', '/project/v1.2/a.html': 'inner' };
  const editor = await startTestEditor({ plugins: [plugin], files });
  onTestFinished(editor.dispose);
  const all = async () => (await listFiles(editor.files, '/project')).map((path) => path.slice('/project/'.length));
  return { editor, actions, tree, all, before: await all() };
}

test('a copy gets a free name, keeps its ending, and is selected', async () => {
  const { actions, tree, all, before } = await start();
  await actions.copyTo(['/project/a.html', '/project/.htaccess', '/project/v1.2']);
  await actions.copyTo(['/project/a-copy.html'], '/project/a.html');
  expect(tree.selectedPaths).toEqual(['/project/a-copy-2.html']);
  const added = (await all()).filter((path) => !before.includes(path));
  expect(added).toEqual(['.htaccess-copy', 'a-copy-2.html', 'a-copy.html', 'v1.2-copy/a.html']);
});

test('a move takes open documents along, and one that is refused moves nothing', async () => {
  const { editor, actions, all, before } = await start();
  const document = await editor.documents.open('/project/.htaccess');
  await expect(actions.moveTo(['/project/.htaccess', '/project/a.html'], '/project/v1.2')).rejects.toThrow(/a\.html/);
  await expect(actions.moveTo(['/project/v1.2'], '/project/v1.2/a.html')).rejects.toThrow(/into itself/);
  await expect(actions.copyTo(['/project/v1.2'], '/project/v1.2/a.html')).rejects.toThrow(/into itself/);
  expect(await all()).toEqual(before);
  await actions.moveTo(['/project/.htaccess', '/project/v1.2/a.html'], '/project/v1.2');
  expect(document.path).toBe('/project/v1.2/.htaccess');
});

test('files from the desktop replace others only if the user says so', async () => {
  const { editor, actions, all, before } = await start();
  const incoming = [new File(['new'], 'a.html'), new File([], 'b.html')];
  editor.answer(undefined, 'Keep both', 'Replace');
  await actions.add(incoming, '/project');
  expect(await all()).toEqual(before);
  await actions.add(incoming, '/project');
  expect([await editor.readText('/project/a.html'), await editor.readText('/project/a-copy.html')]).toEqual([
    'a',
    'new',
  ]);
  await actions.add(incoming, '/project');
  expect(await editor.readText('/project/a.html')).toBe('new');
});

test('a new name may be a path, whose folders are made', async () => {
  const { actions, tree, all } = await start();
  const objectionTo = (name: string, old?: string) => {
    const form = async ({ validate }) => ({ name: validate({ name }) });
    return askName({ form } as unknown as Dialogs, '/project/a.html', 'Rename', 'Rename', old);
  };
  for (const name of ['old/2001/a.html', '../a.html']) expect(await objectionTo(name, 'a.html')).toBeUndefined();
  for (const name of ['/a.html', 'old/', 'old/..']) expect(await objectionTo(name, 'a.html')).toMatch(/^Type a name/);
  expect(await objectionTo('old/a.html')).toMatch(/slash/);
  await actions.rename('/project/v1.2/a.html', '../old/2001/a.html');
  expect(await all()).toContain('old/2001/a.html');
  expect(tree.selectedPaths).toEqual(['/project/old/2001/a.html']);
});
