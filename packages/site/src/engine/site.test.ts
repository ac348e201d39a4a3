import { movedPath } from '@shoal/text/paths';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { brokenLinks, linksTo, mendLinks, Site, unusedFiles } from '../index.js';
import { readLinks } from './reading/read-links.js';

/** A site at /s, from texts by their relative paths. */
function siteOf(texts: Record<string, string>) {
  async function list(folder) {
    const inside = Object.keys(texts).flatMap((path) =>
      `/s/${path}`.startsWith(`${folder}/`) ? [`/s/${path}`.slice(folder.length + 1).split('/')] : [],
    );
    return [
      ...new Map(inside.map(([name, more]) => [name, { name, kind: more ? 'folder' : 'file' } as const])).values(),
    ];
  }
  return new Site({
    root: '/s',
    files: { list, read: async (path) => new TextEncoder().encode(texts[path.slice(3)]) },
  });
}

async function move(texts, from, to) {
  const result = { ...texts };
  for (const { path, changes } of await mendLinks(siteOf(texts), [{ from: `/s/${from}`, to: `/s/${to}` }])) {
    const name = path.slice(3);
    for (const change of changes.toReversed())
      result[name] = result[name].slice(0, change.from) + change.insert + result[name].slice(change.to);
  }
  return Object.fromEntries(
    Object.entries<string>(result).map(([path, text]) => [movedPath(path, [{ from, to }]), text]),
  );
}

/** In each sample, the paths of the links stand between ‹ and ›. */
test.each([
  [
    'a.html',
    `<a href="‹a b›?x=1&amp;y#z"><IMG SRC=‹b.png› srcset="‹c,d.png› 2x,‹e.png›, ‹f.png› 9w"><video poster=' ‹g› '><form action="‹/h›">`,
  ],
  [
    'a.html',
    `<meta http-equiv=Refresh content="0; URL='‹a›'"><meta name=x content="0;b"><p style="background: url(&quot;‹c›&quot;)">`,
  ],
  [
    'a.html',
    `<!-- <a href="a"> --><a href="https://b"><a href="//c"><a href="mailto:d"><textarea><a href="e"></textarea><a href="">`,
  ],
  [
    'a.html',
    `<style>a { b: url(‹c›) }</style><script type=module>import '‹./d.js›'; x = '<a href="e">'</script><a href="{{ f }}">`,
  ],
  [
    'a.php',
    `<a href="<?= $a ?>/b"><a href="‹c.php›?id=<?= $d ?>"><?php echo '<a href="e">'; include '‹f.php›'; require_once(__DIR__ . "‹/g.php›") ?>`,
  ],
  [
    'a.php',
    `<?php // include 'a';\n /* require 'b'; */ $c = "include 'd';"; include $e . '/f'; include 'g' . $h; include "i/$j"; include '/k';`,
  ],
  [
    'a.css',
    `@import "‹a.css›"; @import url('‹b.css›'); /* url(c) */ d { content: "url(e)"; f: URL( ‹g\\ h›#i ), url(#j), url(data:k) }`,
  ],
  [
    'a.md',
    '[a](‹b.md›#c "d") ![e](<‹f g›>) `[h](i)` <img src="‹j›">\n\n    [k](l)\n\n[m]: ‹n›\n\n[^o]: p\n\n<!-- [q](r) -->',
  ],
  [
    'a.js',
    `import a from '‹./b›'; export * from "‹../c.js›"; import 'd'; import('‹./e›'); import('./f' + g); // import './h'\nrequire('‹./i›'); j = "from './k'"; Array.from('./l')`,
  ],
])('the links of %s are found in %j', async (path, sample) => {
  const text = sample.replace(/[‹›]/g, '');
  const { links } = await readLinks(path, text);
  expect(
    links.reduceRight((all, { from, to }) => `${all.slice(0, from)}‹${all.slice(from, to)}›${all.slice(to)}`, text),
  ).toBe(sample);
});

test('links to a missing file or anchor, or in the wrong case, are broken, and no others', async () => {
  const good = [
    'b/',
    '/b',
    'b/index.html#x',
    'b/#caf%C3%A9',
    '#',
    '#top',
    '?a',
    'c%20d&amp;.png',
    'e.md#a-b-1',
    'f.php#any',
  ];
  const bad = ['gone.png', 'B/index.html', 'b/#y', '#z', 'empty/'];
  const site = siteOf({
    'a.html': [...good, ...bad].map((url) => `<a href="${url}">`).join('\r\n'),
    'b/index.html': '<base href="../"><p id=x><a name="café" href="a.html">',
    'c d&.png': '',
    'e.md': '# A *b*\n# A b',
    'f.php': '<?php head() ?>',
    'empty/g.html': '<base href="https://example.org/"><a href="gone">',
    'node_modules/h.html': '<a href=gone>',
    'out/i.html': '<a href=gone>',
    '.gitignore': 'out/',
  });
  expect((await brokenLinks(site)).map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    '11:10 gone.png does not exist',
    '12:10 B/index.html differs in letter case from b/index.html',
    '13:10 b/ has no anchor #y',
    '14:10 a.html has no anchor #z',
    '15:10 empty/ is a folder without an index page',
  ]);
  expect(await unusedFiles(site)).toEqual(['/s/empty/g.html']);
  expect(await linksTo(site, ['/s/a.html'])).toEqual([{ path: '/s/b/index.html', line: 1, column: 47, url: 'a.html' }]);
});

test.each([
  [
    'p.html',
    `<a href='/d/a.html?q=1&amp;r#s'><a href=./d/a.html>`,
    'd/a.html',
    "e/it's é.html",
    `<a href='/e/it%27s%20é.html?q=1&amp;r#s'><a href=./e/it%27s%20é.html>`,
  ],
  ['p.html', '<a href="caf%C3%A9/a.html">', 'café/a.html', 'café/ü.html', '<a href="caf%C3%A9/%C3%BC.html">'],
  [
    'p.html',
    '<meta charset=latin1><a href="a.html">',
    'a.html',
    '猫é.html',
    '<meta charset=latin1><a href="%E7%8C%ABé.html">',
  ],
  ['p.html', '<a href="d/"><a href="d">', 'd/index.html', 'e/index.html', '<a href="e/"><a href="e">'],
  ['p.html', '<a href="d/">', 'd/index.html', 'd/old.html', '<a href="d/old.html">'],
  ['p.html', '<a href="A.html">', 'A.html', 'a.html', '<a href="a.html">'],
  [
    'p.css',
    'a { b: url(a.png), url("a.png") }',
    'a.png',
    'a (1).png',
    'a { b: url(a%20%281%29.png), url("a%20(1).png") }',
  ],
  ['p.css', 'a { b: url(a\\ b.png) }', 'a b.png', 'c d/a b.png', 'a { b: url(c%20d/a\\ b.png) }'],
  ['p.html', '<a href="d/\n\ta.html">', 'd/a.html', 'd/b.html', '<a href="d/b.html">'],
  ['p.js', `import './a'; import './a.js'`, 'a.js', 'd/b c.js', `import './d/b c'; import './d/b c.js'`],
  ['p.ts', `import './a.js'`, 'a.ts', 'd/b.ts', `import './d/b.js'`],
  [
    'p.php',
    `<?php include __DIR__ . '/a.php';`,
    'a.php',
    "d/it's #1.php",
    `<?php include __DIR__ . '/d/it\\'s #1.php';`,
  ],
])('in %s, %s follows %s to %s', async (path, text, from, to, expected) => {
  expect((await move({ [path]: text, [from]: '' }, from, to))[path]).toBe(expected);
});

test('a page that moves keeps its base, and a broken link leads where it did', async () => {
  const texts = {
    'a.html': '<base href="d/"><a href="b.html">',
    'c.html': '<a href="gone.html#x"><a href="#y">',
    'd/b.html': '',
  };
  expect((await move(texts, 'a.html', 'e/a.html'))['e/a.html']).toBe('<base href="../d/"><a href="b.html">');
  expect((await move(texts, 'c.html', 'e/c.html'))['e/c.html']).toBe('<a href="../gone.html#x"><a href="#y">');
});

const folder = fc
  .array(fc.constantFrom('a', 'b c', 'é'), { maxLength: 2 })
  .map((names) => names.map((name) => `${name}/`).join(''));
const file = fc
  .tuple(folder, fc.constantFrom('index.html', 'p.html', 'q&a.html', 's.css', 'r.md', 'm.js'))
  .map((parts) => parts.join(''));
const link = fc.record({
  from: fc.nat(),
  to: fc.nat(),
  isFromRoot: fc.boolean(),
  tail: fc.constantFrom('', '?x=1', '#top'),
});

function write(page, target, isFromRoot, tail) {
  const [here, there] = [page.split('/').slice(0, -1), target.split('/')];
  while (here.length > 0 && there.length > 1 && here[0] === there[0]) [here, there].forEach((names) => names.shift());
  const relative = '../'.repeat(here.length) + there.join('/');
  if (page.endsWith('.js')) return `import '${here.length > 0 ? '' : './'}${relative}';\n`;
  const url = (isFromRoot ? `/${target}` : relative).replaceAll(' ', '%20');
  if (page.endsWith('.css')) return `a { b: url(${url}${tail}) }\n`;
  return (page.endsWith('.md') ? `[a](${url}${tail})\n\n` : `<a href="${url}${tail}">\n`).replace('&', '&amp;');
}

async function targetsIn(texts) {
  const site = siteOf(texts);
  const pairs = await site.mapPages(await site.files(), async (page) =>
    (await site.linksOf(page)).map(({ target }, index) => [page.path, String(index), target.path, target.state]),
  );
  return pairs;
}

test('a move breaks no link, and moving back restores every byte', async () => {
  const files = fc.uniqueArray(file, { minLength: 2, maxLength: 8 });
  const newName = fc.constantFrom('new', 'n (1)', "it's 100%", 'x#y?', 'ü,$');
  const property = fc.asyncProperty(
    files,
    fc.array(link, { minLength: 4 }),
    fc.nat(),
    folder,
    newName,
    async (paths, links, pick, into, name) => {
      const texts = Object.fromEntries(paths.map((path) => [path, '']));
      for (const { from, to, isFromRoot, tail } of links) {
        const page = paths[from % paths.length];
        texts[page] += write(page, paths[to % paths.length], isFromRoot, tail);
      }
      const names = paths[pick % paths.length].split('/');
      const from = names.slice(0, 1 + (pick % names.length)).join('/');
      const to = into + name + (/\.\w+$/.exec(from)?.[0] ?? '');
      fc.pre(!to.startsWith(`${from}/`));

      const moved = await move(texts, from, to);
      const expected = (await targetsIn(texts)).map((pair) =>
        pair.map((path) => movedPath(path, [{ from: `/s/${from}`, to: `/s/${to}` }])),
      );
      expect(expected).toHaveLength(links.length);
      expect((await targetsIn(moved)).map(String).sort()).toEqual(expected.map(String).sort());
      expect(await move(moved, to, from)).toEqual(texts);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 300 });
});
