import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { newPage } from '../../apps/demo/e2e/editor.js';
import { makeHome } from '../../apps/demo/e2e/shoal-process.js';
import { run } from './run.js';
import { build, examples, linesOf } from './static-page.js';

const sizeOf = ({ scripts }: { scripts: string[] }) =>
  scripts.reduce((sum, script) => sum + gzipSync(script).length, 0);

test('bflang2 highlights in a plain CodeMirror, in at most 10 lines and 25 kB', async () => {
  const name = 'highlight-in-codemirror';
  const highlighted = await build(name);
  const page = await newPage();
  await page.goto(highlighted.url);
  const colourOf = (text: string) =>
    page.getByText(text, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  expect(new Set(await Promise.all(['; The tank', '[water]', '24'].map(colourOf))).size).toBe(3);
  expect(linesOf(`${name}/main.js`)).toBeLessThanOrEqual(10);
  expect(highlighted.packages).not.toContain('core');

  // The same page with what any language in CodeMirror needs, and no Shoal.
  cpSync(join(examples, name, 'index.html'), join(examples, 'plain/index.html'));
  writeFileSync(
    join(examples, 'plain/main.js'),
    `import { defaultHighlightStyle, Language, LanguageSupport, syntaxHighlighting } from '@codemirror/language';
     import { EditorView } from '@codemirror/view';
     const language = new LanguageSupport(new Language(...window.parts));
     new EditorView({ parent: document.body, extensions: [language, syntaxHighlighting(defaultHighlightStyle)] });`,
  );
  const added = sizeOf(highlighted) - sizeOf(await build('plain'));
  console.log(`bflang2 highlighting adds ${added} bytes, gzipped`);
  expect(added).toBeLessThanOrEqual(25_000);
});

test('a Node script uses snippets and thumbnails with no kernel and no DOM', async () => {
  const { site } = makeHome();
  await sharp({ create: { width: 640, height: 480, channels: 3, background: 'teal' } }).toFile(join(site, 'reef.jpg'));
  const script = join(examples, 'node-script/gallery.js');
  expect(await run(site, process.execPath, script, 'reef.jpg')).toBe(
    '<figure><a href="reef.jpg"><img src="reef_thumbnail.png" width="160" height="120"></a>' +
      '<figcaption>Figure 1</figcaption></figure>\n',
  );
  expect(await sharp(join(site, 'reef_thumbnail.png')).metadata()).toMatchObject({ width: 160, height: 120 });
  expect(readFileSync(script, 'utf8')).not.toMatch(/@shoal\/(core|runtime)|\/plugin'/);
});
