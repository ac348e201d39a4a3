import { MemoryFiles } from '@shoal/runtime';
import { expect, test } from 'vitest';
import { readProject } from './read-project.js';

const project = String.raw`name: Tides
openfiles: /www/my site/sub/é b\:c.txt:7:0:1:
openfiles: /www/my site/index.html:0:0:0:
bmarks: Third::/www/my site/sub/é b\:c.txt:6:c\r\nd:12:
editor_tab_width: 3
encoding: ISO-8859-15
documentroot: file:///www/my%20site/sub
webroot: http://localhost/tides
`;

const siteAt = (folder: string) => ({
  [`${folder}/index.html`]: '<p>',
  [`${folder}/sub/index.html`]: '<p>',
  [`${folder}/sub/é b:c.txt`]: 'a\r\n😀\r\nc\r\nd\r\n',
});

async function read(path: string, text: string, others: Record<string, string> = {}) {
  const files = new MemoryFiles();
  for (const [at, content] of Object.entries({ ...others, [path]: text }))
    await files.write(at, new TextEncoder().encode(content));
  return readProject(files, path, '/home/me');
}

const foundAt = (folder: string) => ({
  folders: [folder],
  files: [
    { path: `${folder}/index.html`, line: 1, column: 1, active: false },
    { path: `${folder}/sub/é b:c.txt`, line: 3, column: 2, active: true },
  ],
  bookmarks: [{ path: `${folder}/sub/é b:c.txt`, line: 3, name: 'Third' }],
  preferences: {
    'editing.tabWidth': 3,
    'documents.newEncoding': 'iso-8859-15',
    'preview.address': 'http://localhost/tides',
    'site.root': 'sub',
  },
});

test.each([
  ['in its place', '/www/my site', {}],
  ['moved and renamed', '/home/me/tides', {}],
  ['copied', '/home/me/tides', siteAt('/www/my site')],
])('a project is read with its folder %s', async (_, folder, more) => {
  const found = await read(`${folder}/t.bfproject`, project, { ...siteAt(folder), ...more });
  expect(found).toEqual({ ...foundAt(folder), warnings: [] });
});

test('a byte order mark, CRLF and paths from Windows make no difference', async () => {
  const text = `\uFEFF${project}`
    .replace(/(?<=[ :])\/www\/my site\/(sub\/)?/g, (path) => `C\\:${path.replaceAll('/', '\\\\')}`)
    .replace('file:///', 'file:///C:/')
    .replaceAll('\n', '\r\n');
  expect(await read('/new/t.bfproject', text, siteAt('/new'))).toMatchObject(foundAt('/new'));
});

test('a project file that is kept apart opens the folder of its files, and says so', async () => {
  expect(await read('/home/me/projects/t.bfproject', project, siteAt('/www/my site'))).toEqual({
    ...foundAt('/www/my site'),
    warnings: ['t.bfproject opens folders beyond its own: /www/my site.'],
  });
});

test('a bookmark follows its text', async () => {
  const files = { ...siteAt('/a'), '/a/sub/é b:c.txt': 'new\r\na\r\n😀\r\nc\r\nd\r\n' };
  expect((await read('/a/t.bfproject', project, files)).bookmarks).toMatchObject([{ line: 4 }]);
});

test('files that are gone, remote, hidden or the system’s are named and left out', async () => {
  const barred = ['/home/me/.ssh/config', '/etc/hosts', '/home/me/notes'];
  const text = ['/gone.html', 'sftp\\://host/a.html', ...barred].map((file) => `openfiles: ${file}:0:0:0:\n`).join('');
  expect(await read('/srv/a/t.bfproject', text, Object.fromEntries(barred.map((path) => [path, ''])))).toMatchObject({
    folders: ['/srv/a'],
    files: [],
    warnings: [
      expect.stringMatching(/not found: sftp:\/\/host\/a.html, \/gone.html/),
      expect.stringMatching(/may not open: .*notes, .*hosts, .*config/),
    ],
  });
});

test('another kind of file is refused', async () => {
  await expect(read('/a/t.bfproject', '<html>')).rejects.toThrow(/t\.bfproject:1:1.*not a Bluefish project/);
});
