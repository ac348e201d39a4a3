import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { beforeEach, expect, test } from 'vitest';
import { maxFileSize, nodeFiles } from './node-files.js';

let folder: string;
let path: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'shoal-'));
  fs.writeFileSync((path = join(folder, 'a.txt')), 'old');
  return () => fs.rmSync(folder, { recursive: true });
});

/** A program that has `nodeFiles`, as one file so that it starts quickly. */
function program(code: string) {
  const outfile = join(folder, 'program.mjs');
  const stdin = { contents: `import { nodeFiles } from './node-files.ts'; ${code}`, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', format: 'esm', conditions: ['@shoal/source'] });
  return outfile;
}

test('a save keeps permissions, symbolic links and hard links, and leaves nothing behind', async () => {
  fs.chmodSync(path, 0o751);
  fs.symlinkSync('a.txt', join(folder, 'soft'));
  await nodeFiles.write(join(folder, 'soft'), Buffer.from('through the link'));
  expect([fs.readFileSync(path, 'utf8'), fs.readlinkSync(join(folder, 'soft'))]).toEqual(['through the link', 'a.txt']);

  fs.linkSync(path, join(folder, 'hard'));
  await nodeFiles.write(path, Buffer.from('short'));
  expect([fs.readFileSync(join(folder, 'hard'), 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['short', 0o751]);
  expect(fs.readdirSync(folder)).toEqual(['a.txt', 'hard', 'soft']);
});

test('of two writes that expect the same version, the second is refused', async () => {
  const { version } = (await nodeFiles.stat(path))!;
  const results = await Promise.allSettled(
    ['one', 'other'].map((text) => nodeFiles.write(path, Buffer.from(text), { expect: version })),
  );
  expect(results.flatMap((result) => (result.status === 'rejected' ? result.reason.code : []))).toEqual(['ECHANGED']);
});

test('a read-only file is left as it is', async () => {
  fs.chmodSync(path, 0o444);
  await expect(nodeFiles.write(path, Buffer.from('new'))).rejects.toThrow(
    `Cannot write ${path}: the file is read-only`,
  );
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
});

test.skipIf(process.platform === 'win32')('running out of room half-way leaves the old file', async () => {
  const writer = program(
    'await nodeFiles.write(process.argv[2], new Uint8Array(1e6)).catch((error) => console.log(error.message))',
  );
  const { stdout } = await promisify(execFile)('sh', [
    '-c',
    'ulimit -f 100; exec "$@"',
    'sh',
    process.execPath,
    writer,
    path,
  ]);
  expect(stdout).toBe(`Cannot write ${path}: the file is too large\n`);
  expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual(['old', ['a.txt', 'program.mjs']]);
});

test('a file past the limit is refused without being read', async () => {
  fs.truncateSync(path, maxFileSize + 1);
  await expect(nodeFiles.read(path)).rejects.toThrow('larger than 256 MB');
});

test('200 kills in the middle of saving leave the old file or the new one', { timeout: 600_000 }, async () => {
  const sizes = [700_000, 400_000];
  const contents = sizes.map((size, index) => Buffer.alloc(size, 65 + index));
  const writer = program(`
    const contents = ${JSON.stringify(sizes)}.map((size, index) => Buffer.alloc(size, 65 + index));
    for (let turn = 0; ; turn++) {
      await nodeFiles.write(process.argv[2], contents[turn % 2]);
      if (turn === 0) console.log('saving');
    }`);
  // The program lies outside the checkout, and has to find the library for extended attributes.
  const env = { NODE_PATH: join(import.meta.dirname, '../../../../node_modules') };
  const isWhole = (file: string) => contents.some((content) => content.equals(fs.readFileSync(file)));

  async function killRepeatedly(file: string, kills: number, isLinked = false) {
    fs.writeFileSync(file, contents[0]!);
    if (isLinked) fs.linkSync(file, `${file}.link`);
    for (let kill = 0; kill < kills; kill++) {
      // Variables such as NODE_EXTRA_CA_CERTS can triple the time that Node takes to start.
      const child = spawn(process.execPath, [writer, file], { env, stdio: ['ignore', 'pipe', 'inherit'] });
      await once(child.stdout, 'data');
      await setTimeout((kill * 7) % (isLinked ? 90 : 20));
      child.kill('SIGKILL');
      await once(child, 'close');
      // A file with hard links is finished by a process that outlives the kill.
      if (isLinked) await expect.poll(() => isWhole(`${file}.link`)).toBe(true);
      else expect(isWhole(file)).toBe(true);
    }
  }
  await Promise.all([
    killRepeatedly(join(folder, 'one'), 100),
    killRepeatedly(join(folder, 'two'), 100),
    killRepeatedly(join(folder, 'linked'), 20, true),
  ]);
  // What a kill cut short shows that the kills did land in the middle.
  expect(fs.readdirSync(folder).some((name) => name.endsWith('.saving'))).toBe(true);
});
