import type { Files } from '@shoal/core';
import { isSameBytes } from '@shoal/text/compare';
import { inParallel } from '@shoal/text/folders';
import { basename, dirname, join } from '@shoal/text/paths';
import type { FileMove } from '../../extend.js';
import type { DiskPlan, Rewrite } from './plan.js';
import { changedError } from './planner.js';

/** How the steps reach the disk, and the open documents with it. */
export interface Disk {
  readonly files: Files;
  write(this: void, path: string, bytes: Uint8Array, version: string): Promise<void>;
  rename(this: void, from: string, to: string): Promise<void>;
}

/** The version of a file that is still to be rewritten, `true` if it is rewritten, and `false` if it holds something else. */
async function progressOf(files: Files, { path, before, after }: Rewrite): Promise<string | boolean> {
  const stat = await files.stat(path);
  if (!stat) return false;
  const bytes = await files.read(path);
  return isSameBytes(bytes, after) || (isSameBytes(bytes, before) && stat.version);
}

async function isMoved(files: Files, { from, to }: FileMove): Promise<boolean> {
  // The folder is listed, since on a disk that ignores case the old name may still lead to the file.
  const names = await files.list(dirname(from)).catch(() => []);
  return !names.some(({ name }) => from.endsWith(`/${name}`)) && (await files.stat(to)) !== undefined;
}

/** Takes the steps that are still to be taken. It looks at every file before it writes to one. */
export async function carryOut({ files, write, rename }: Disk, { rewrites, moves }: DiskPlan): Promise<void> {
  const moved = await inParallel(moves, (move) => isMoved(files, move));
  // The moves begin only when all files are rewritten.
  if (!moved.includes(true)) {
    const steps = await inParallel(rewrites, async (rewrite) => {
      const version = await progressOf(files, rewrite);
      if (version === false) throw changedError(rewrite.path);
      return { ...rewrite, version };
    });
    await inParallel(steps, async ({ path, after, version }) => version === true || write(path, after, version));
  }
  for (const { from, to } of moves.filter((_, index) => !moved[index])) {
    await files.createFolder(dirname(to));
    await rename(from, to);
  }
}

/** Takes back the steps that were taken. It gives the files that someone else has changed, which it leaves alone. */
export async function takeBack({ files, write, rename }: Disk, plan: DiskPlan): Promise<string[]> {
  for (const move of plan.moves.toReversed()) if (await isMoved(files, move)) await rename(move.to, move.from);
  await removeIfEmpty(files, plan.newFolders);
  const left = await inParallel(plan.rewrites, async ({ path, before, after }) => {
    const version = await progressOf(files, { path, before: after, after: before });
    if (typeof version === 'string') await write(path, before, version);
    return version === false ? [path] : [];
  });
  return left.flat();
}

/** Each folder is given after its parent. */
export async function removeIfEmpty(files: Files, folders: readonly string[]): Promise<void> {
  for (const folder of folders.toReversed()) {
    if ((await files.list(folder).catch(() => undefined))?.length === 0) await files.remove(folder);
  }
}

/** A kill during a write leaves its copy, `.NAME.ID.saving`, beside the file. Give only files that are whole again. */
export async function removeCopies(files: Files, paths: readonly string[]): Promise<void> {
  // The copy has at most 40 characters of the file's name.
  const stems = new Set(
    paths.map((path) => join(dirname(path), `.${Array.from(basename(path)).slice(0, 40).join('')}`)),
  );
  await inParallel([...new Set(paths.map((path) => dirname(path)))], async (folder) => {
    for (const { name } of await files.list(folder).catch(() => [])) {
      const stem = /^(.+)\.[\da-f]{12}\.saving$/s.exec(name)?.[1];
      if (stem && stems.has(join(folder, stem))) await files.remove(join(folder, name));
    }
  });
}
