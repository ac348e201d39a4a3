import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { insertFilesPlugin } from './insert-files-plugin.js';

async function start(preferences = {}) {
  const editor = await startTestEditor({ plugins: [insertFilesPlugin], preferences });
  onTestFinished(editor.dispose);
  return editor;
}

test.each([
  ['p.html', 'a b.png', '<img src="../a%20b.png" alt="">'],
  ['p.html', 's.css', '<link rel="stylesheet" href="../s.css">'],
  ['p.php', 's.js', '<script src="../s.js"></script>'],
  ['p.html', 's.mjs', '<script type="module" src="../s.mjs"></script>'],
  ['p.html', 'v.mp4', '<video src="../v.mp4" controls></video>'],
  ['p.html', '<?x?>&lt;".pdf', '<a href="../%3C%3Fx%3F%3E%26lt%3B%22.pdf">&lt;?x?&gt;&amp;lt;".pdf</a>'],
  ['p.md', 'a(1).png', '![](../a%281%29.png)'],
  ['p.md', '[a].html', '[\\[a\\].html](../%5Ba%5D.html)'],
  ['p.css', 's.css', '@import url("../s.css");'],
  ['p.css', 'a.png', 'url("../a.png")'],
])('%s refers to %s as %s', async (page, name, markup) => {
  const editor = await start();
  for (const path of [`in/${page}`, name]) await editor.files.write(`/project/${path}`, new Uint8Array());
  const document = await editor.documents.open(`/project/in/${page}`);
  await editor.run('html.insertFiles', `/project/${name}`);
  expect(document.state.doc.toString()).toBe(markup);
});

test('a new page is saved first, and several files get a line each, in the style that the user prefers', async () => {
  const editor = await start({ 'html.xhtml': true });
  await editor.files.write('/project/in/s.css', new Uint8Array());
  const document = editor.documents.create({ name: 'new.html', text: '  ' });
  document.dispatch({ selection: { anchor: 2 } });
  editor.answer(['/project/in/s.css', '/project/in'], '/project/p.html');
  await editor.run('html.insertFiles');
  expect(document.state.doc.toString()).toBe('  <link rel="stylesheet" href="in/s.css" />\n  <a href="in/">in</a>');
});
