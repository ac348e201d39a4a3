import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { nodeFiles } from './node-files.js';

describe.skipIf(process.platform !== 'linux')('the trash', () => {
  let home: string;
  const inTrash = (part: string) => fs.readdirSync(join(home, 'data/Trash', part));
  const write = (name: string, text: string) => nodeFiles.write(join(home, name), Buffer.from(text));
  const read = async (name: string) => String(await nodeFiles.read(join(home, name)));
  const trash = (name: string) => nodeFiles.trash!(join(home, name));

  beforeEach(() => {
    home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'shoal-')));
    vi.stubEnv('HOME', home).stubEnv('XDG_DATA_HOME', join(home, 'data'));
    return () => {
      vi.unstubAllEnvs();
      fs.rmSync(home, { recursive: true });
    };
  });

  test('records where a folder was, as file managers expect, and gives it back', async () => {
    await write('my site/a.txt', 'text');
    const trashed = await trash('my site');
    expect([fs.readdirSync(home), inTrash('files')]).toEqual([['data'], ['my site']]);
    expect(await read('data/Trash/info/my site.trashinfo')).toMatch(
      RegExp(`^\\[Trash Info]\nPath=${home}/my%20site\nDeletionDate=\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\n$`),
    );
    await trashed.restore();
    expect([await read('my site/a.txt'), inTrash('files'), inTrash('info')]).toEqual(['text', [], []]);
  });

  test.each(['*', 'a\nb\\c', 'caf\udce9', 'x'.repeat(255)])(
    'keeps namesakes apart, and restores over nothing (%#)',
    async (name) => {
      await write('other', '');
      const first = await write(name, 'first').then(() => trash(name));
      const second = await write(name, 'second').then(() => trash(name));
      await first.restore();
      await expect(second.restore()).rejects.toMatchObject({ code: 'EEXIST' });
      expect([await read(name), await read('other'), inTrash('files').length]).toEqual(['first', '', 1]);
    },
  );

  test('takes a link, and leaves its target', async () => {
    await write('a.txt', 'text');
    fs.symlinkSync('a.txt', join(home, 'link'));
    await trash('link');
    expect([await read('a.txt'), inTrash('files')]).toEqual(['text', ['link']]);
  });

  test('says when it has been emptied', async () => {
    const trashed = await write('a.txt', '').then(() => trash('a.txt'));
    fs.rmSync(join(home, 'data'), { recursive: true });
    await expect(trashed.restore()).rejects.toThrow('a.txt: it is no longer in the trash');
  });

  test('deletes nothing where there is none', async () => {
    await write('data', 'in the way');
    await write('a.txt', 'text');
    await expect(trash('a.txt')).rejects.toMatchObject({ code: 'ENOTSUP' });
    expect(await read('a.txt')).toBe('text');
  });
});
