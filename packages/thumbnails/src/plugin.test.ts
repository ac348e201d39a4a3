import { Commands, definePlugin, Images } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import thumbnails from './plugin.js';

test('on a host without images, the commands are hidden', async () => {
  const { kernel, dispose } = await startTestEditor({ plugins: thumbnails });
  onTestFinished(dispose);
  expect((await kernel.resolve(Commands)).all.filter(({ id }) => id.startsWith('thumbnails.'))).toEqual([]);
});

async function startWithImages(names: readonly string[]) {
  const images = { measure: async () => ({ width: 100, height: 100 }), scale: async () => new Uint8Array(1) };
  const host = definePlugin({
    id: 'images',
    version: '1.0.0',
    provides: [Images],
    activate: ({ provide }) => provide(Images, images as unknown as Images),
  });
  const paths = names.map((name) => `/project/photos/${name}`);
  const files = Object.fromEntries(paths.map((path) => [path, '']));
  const editor = await startTestEditor({ plugins: [host, thumbnails], files });
  onTestFinished(editor.dispose);
  return { ...editor, paths };
}

test('an album asks for its page’s place first, and makes no thumbnails of thumbnails', async () => {
  const names = [
    'a.jpg',
    'a_thumbnail.png',
    'a_thumbnail_thumbnail.png',
    'b.gif',
    'b.gif_thumbnail.jpeg',
    'my_thumbnail.png',
  ];
  const { answer, run, documents, dialogs, paths } = await startWithImages(names);
  const page = documents.create();
  answer('Save as…', '/project/album.html', paths, { template: '%r' });
  await run('thumbnails.multi');
  expect(page.state.doc.toString()).toBe('photos/a.jpg\nphotos/b.gif\nphotos/my_thumbnail.png\n');
  expect(dialogs.at(-1)!.message).toBe('3 images are chosen. 3 thumbnails are left out.');
});

test.each(['thumbnails.multi', 'thumbnails.insert'])(
  '%s does nothing unless the page gets a place',
  async (command) => {
    const { answer, run, documents } = await startWithImages(['a.jpg']);
    answer('Save as…', undefined);
    await run(command);
    expect(documents.all).toEqual([]);
  },
);
