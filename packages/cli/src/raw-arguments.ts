import { readFile } from 'node:fs/promises';
import { nameOfBytes } from '@shoal/text';

/**
 * Node reads each byte of an argument that is not UTF-8 as U+FFFD, and so loses the names of some files. Linux still
 * has the bytes, and this puts them back as Shoal's paths hold them.
 */
export async function restoreBytes(args: readonly string[]): Promise<readonly string[]> {
  if (!args.some((arg) => arg.includes('\ufffd'))) return args;
  const commandLine = await readFile('/proc/self/cmdline', 'latin1').catch(() => '');
  const originals = commandLine.split('\0').map((arg) => Buffer.from(arg, 'latin1'));
  return args.map((arg) => {
    // Each is used once, since several names may read alike.
    const index = originals.findIndex((original) => original.toString() === arg);
    return index < 0 ? arg : nameOfBytes(originals.splice(index, 1)[0]!);
  });
}
