import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as core from '@shoal/core';
import { expect, test } from 'vitest';
import { root } from './workspaces.js';

const folder = join(root, 'docs/guides');
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const quotation = /(<!-- (examples\/\S+) -->\n\n```\w*\n)[^]*?(```\n)/g;

// After changing an example, run `npx vitest run test/guides --update`.
test.each(readdirSync(folder))(
  'the code in %s is that of the tested examples, and its links lead somewhere',
  async (name) => {
    const guide = read(name);
    const quoted = guide.replace(
      quotation,
      (_, head, path, foot) => head + readFileSync(join(root, path), 'utf8') + foot,
    );
    await expect(quoted).toMatchFileSnapshot(join(folder, name));
    expect(guide.replace(quotation, '')).not.toMatch(/```[jt]s/);
    const links = [...guide.matchAll(/\]\(([^):#]+)[#)]/g)].map(([, path]) => path!);
    expect(links.filter((path) => !existsSync(join(folder, path)))).toEqual([]);
  },
);

test('the guide to the extension points has every point and service of core', () => {
  const tokens = Object.entries(core).filter(([, value]) => ['point', 'service'].includes((value as any).kind));
  const guide = read('extension-points.md');
  expect(tokens.map(([name]) => name).filter((name) => !guide.includes(`| \`${name}\``))).toEqual([]);
});
