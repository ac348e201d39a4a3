import { definePlugin, PluginFolders, PluginStorage } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';

const count = { id: 'count', default: 0 };

async function start(ids: string[], files = {}) {
  const got: any[] = [];
  const plugins = ids.map((id, index) =>
    definePlugin({
      id,
      version: '1.0.0',
      inject: { storage: PluginStorage, folders: PluginFolders },
      activate: (_, services) => void (got[index] = services),
    }),
  );
  const editor = await startTestEditor({ plugins, files });
  onTestFinished(editor.dispose);
  return { editor, got };
}

test('each plugin remembers its own value under one id, and hears only of its own', async () => {
  const { editor, got } = await start(['one', 'two']);
  const heard: string[] = [];
  got[1].storage.onChange((id: string) => heard.push(id));
  await got[0].storage.set(count, 1);
  await got[1].storage.set(count, 2);
  expect(heard).toEqual(['count']);

  const again = await start(['two', 'one', 'three'], {
    '/settings/state.json': await editor.readText('/settings/state.json'),
  });
  expect(again.got.map(({ storage }) => storage.get(count))).toEqual([2, 1, 0]);
});

test("whatever a plugin's id, its folder is one name in the settings", async () => {
  const { got } = await start(['acme.notes', '@acme/notes', '..']);
  expect(got.map(({ folders }) => folders.data)).toEqual(
    ['acme.notes', '%40acme%2Fnotes', '%2e%2e'].map((name) => `/settings/plugin-data/${name}`),
  );
});
