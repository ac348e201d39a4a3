import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { nodeFiles } from '../node-files.js';

const works = (program: string, ...args: string[]) => spawnSync(program, args).status === 0;
const run = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
const [owner, writer, team] = [61_001, 61_002, 61_003];

// A program that saves its first argument, as the writer if there is a second. It first saves a file of its own, to
// load all that it needs while it can still read the checkout.
const programFolder = fs.mkdtempSync(join(tmpdir(), 'shoal-'));
afterAll(() => fs.rmSync(programFolder, { recursive: true }));
const saver = join(programFolder, 'saver.mjs');
const contents = `
  import { nodeFiles } from '../node-files.ts';
  if (process.argv[3]) {
    for (const text of 'ab') await nodeFiles.write(process.argv[1] + '.first', Buffer.from(text));
    process.setgroups([${team}]);
    process.setgid(${writer});
    process.setuid(${writer});
  }
  await nodeFiles.write(process.argv[2], Buffer.from('new'));`;
const stdin = { contents, resolveDir: import.meta.dirname };
buildSync({ stdin, outfile: saver, bundle: true, platform: 'node', format: 'esm', conditions: ['@shoal/source'] });
fs.symlinkSync(
  fileURLToPath(new URL('../../../../../node_modules', import.meta.url)),
  join(programFolder, 'node_modules'),
);

let folder: string;
let path: string;
beforeEach(() => {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'shoal-')));
  fs.writeFileSync((path = join(folder, 'a.txt')), 'old');
  return () => fs.rmSync(folder, { recursive: true });
});

describe.skipIf(!works('getfacl', '--version') || !works('getfattr', '--version'))('a save', () => {
  const metadata = () => run('getfacl', '-np', path) + run('getfattr', '-dm-', '--absolute-names', path);

  test('keeps the ACL and the extended attributes, and still replaces the file in one step', async () => {
    fs.chmodSync(path, 0o640);
    run('setfacl', '-m', `u:${writer}:rw`, path);
    run('setfattr', '-n', 'user.origin', '-v', '0x00ff', path);
    const [before, { ino }] = [metadata(), fs.statSync(path)];
    await nodeFiles.write(path, Buffer.from('new'));
    expect([metadata(), fs.statSync(path).ino === ino]).toEqual([before, false]);
  });

  test('does not let the default ACL of the folder in', async () => {
    const before = metadata();
    run('setfacl', '-dm', `u:${writer}:rw`, folder);
    await nodeFiles.write(path, Buffer.from('new'));
    expect(metadata()).toBe(before);
  });

  test('keeps them for a name that is not UTF-8', async () => {
    run('setfacl', '-m', `u:${writer}:rw`, path);
    const before = metadata();
    await nodeFiles.rename(path, `${path}\udce9`);
    await nodeFiles.write(`${path}\udce9`, Buffer.from('new'));
    await nodeFiles.rename(`${path}\udce9`, path);
    expect([metadata(), fs.readFileSync(path, 'utf8')]).toEqual([before, 'new']);
  });
});

test.skipIf(process.getuid?.() !== 0).each([
  ['their own file of another group', writer, team, 0o777, false],
  ['a file of another user', owner, team, 0o777, true],
  ['their own file of a group that they are not in', writer, owner, 0o777, true],
  ['a file of another user in a sticky folder', owner, team, 0o1777, true],
  ['a file in a folder that is closed to them', owner, team, 0o755, true],
])('a user who saves %s keeps its owner and group', (_, uid, gid, folderMode, isInPlace) => {
  fs.chmodSync(folder, folderMode);
  fs.chownSync(path, uid, gid);
  fs.chmodSync(path, 0o660);
  const { ino, mode } = fs.statSync(path);
  execFileSync(process.execPath, [saver, path, 'as the writer'], { cwd: '/' });
  expect(fs.statSync(path)).toMatchObject({ uid, gid, mode });
  expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual(['new', ['a.txt']]);
  expect(fs.statSync(path).ino === ino).toBe(isInPlace);
});

test.skipIf(!works('strace', 'true'))('the copy is flushed before the rename, and the folder after it', () => {
  const { stderr } = spawnSync('strace', ['-fy', '-e', 'trace=fsync,/^rename', process.execPath, saver, path]);
  const steps = [...String(stderr).matchAll(/fsync\(\d+<(.*?)>|rename/g)].map(([step, flushed]) => flushed ?? step);
  expect(steps).toEqual([expect.stringMatching(/\.saving$/), 'rename', folder]);
});
