import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copy } from './copy.js';

test('a copy keeps permissions and links, and goes neither over a file nor into itself', async () => {
  const root = mkdtempSync(join(tmpdir(), 'shoal-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const at = (name) => join(root, name);
  mkdirSync(at('a'));
  writeFileSync(at('a/private'), 'secret', { mode: 0o600 });
  symlinkSync('private', at('a/link'));
  await copy(at('a'), at('b'));
  expect([
    readFileSync(at('b/private'), 'utf8'),
    statSync(at('b/private')).mode & 0o777,
    readlinkSync(at('b/link')),
  ]).toEqual(['secret', 0o600, 'private']);
  await expect(copy(at('a/private'), at('b/private'))).rejects.toMatchObject({ code: 'EEXIST' });
  await expect(copy(at('a'), at('a/c'))).rejects.toMatchObject({ code: 'EINVAL' });
});
