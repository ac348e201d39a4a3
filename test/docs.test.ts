import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as core from '@shoal/core';
import { expect, test } from 'vitest';
import { packages, root } from './workspaces.js';

const folder = join(root, 'docs/guides');
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const quotation = /(<!-- (examples\/\S+) -->\n\n```\w*\n)[^]*?(```\n)/g;

// After changing an example, run `npx vitest run test/docs --update`.
test.each([...readdirSync(folder), '../../README.md'])(
  'the code in %s is that of the tested examples',
  async (name) => {
    const guide = read(name);
    const quoted = guide.replace(
      quotation,
      (_, head, path, foot) => head + readFileSync(join(root, path), 'utf8') + foot,
    );
    await expect(quoted).toMatchFileSnapshot(join(folder, name));
    expect(guide.replace(quotation, '')).not.toMatch(/```[jt]s/);
  },
);

test('the guide to the extension points has every point and service of core', () => {
  const tokens = Object.entries(core).filter(([, value]) => ['point', 'service'].includes((value as any).kind));
  const guide = read('extension-points.md');
  expect(tokens.map(([name]) => name).filter((name) => !guide.includes(`| \`${name}\``))).toEqual([]);
});

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  'packages/README.md',
  ...packages.map(({ name }) => `packages/${name.replace('@shoal/', '')}/README.md`),
  ...['docs', 'docs/formats', 'docs/guides'].flatMap((place) =>
    readdirSync(join(root, place)).flatMap((name) => (name.endsWith('.md') ? `${place}/${name}` : [])),
  ),
];

function anchorsIn(path: string): string[] {
  const headings = [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)];
  return headings.map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the manual leads to a file and a heading that exist', () => {
  const broken = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(root, dirname(page), path) : join(root, page);
        return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the manual writes menu paths one way', () => {
  const otherWay = /\b[A-Z][a-z]+\** (>|→|->|») \**[A-Z][a-z]+/g;
  const found = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(otherWay)].map(([path]) => `${page}: ${path}`),
  );
  expect(found).toEqual([]);
});
