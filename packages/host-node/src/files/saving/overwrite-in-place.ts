import { once } from 'node:events';
import { codedError } from '@shoal/core';
import { systemPath } from '@shoal/text/system-path';

/** It grows the file before touching its old bytes, so that a full disk leaves them as they were. */
const program = `
  const fs = require('node:fs');
  const [target, source] = process.argv.slice(1).map((hex) => Buffer.from(hex, 'hex'));
  try {
    const bytes = fs.readFileSync(source);
    const file = fs.openSync(target, 'r+');
    const oldSize = fs.fstatSync(file).size;
    const put = (from, to) => {
      while (from < to) from += fs.writeSync(file, bytes, from, to - from, from);
    };
    try {
      put(oldSize, bytes.length);
    } catch (error) {
      fs.ftruncateSync(file, oldSize);
      throw error;
    }
    put(0, Math.min(oldSize, bytes.length));
    fs.ftruncateSync(file, bytes.length);
    fs.fsyncSync(file);
    fs.unlinkSync(source);
  } catch (error) {
    process.stdout.write(error.code ?? 'EIO');
    process.exitCode = 1;
  }`;

/**
 * Gives `target` the content of `source` without replacing the file itself. No system call does that in one step, so a
 * process of its own does it, and finishes even if this one is killed.
 */
export async function overwriteInPlace(target: string, source: string): Promise<void> {
  const env = { ...process.env, NODE_OPTIONS: '' };
  // Arguments can only be UTF-8, and a name need not be.
  const paths = [target, source].map((path) => Buffer.from(systemPath(path)).toString('hex'));
  const [{ spawn }, { text }] = await Promise.all([import('node:child_process'), import('node:stream/consumers')]);
  const child = spawn(process.execPath, ['--input-type=commonjs', '-e', program, '--', ...paths], {
    env,
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [code, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (status !== 0) throw Object.assign(codedError(code || 'EIO', 'the write was cut short'), { syscall: 'write' });
}
