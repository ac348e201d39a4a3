// Before an edit touches a file, all that it will do is written to a folder of its own among the plugin's data:
//
//   0, 1, …     The contents before and after of the files to rewrite, end to end, in parts of about 16 MB.
//   edit.json   { version, title, rewrites: [{ path, part, at, before, after }], moves, newFolders, unsaved }, where
//               `before` and `after` are lengths. It is written last, so without it the edit had not begun.
//
// The folder goes when the edit is whole or taken back. One that is still there at a start tells of a kill.

import { messageOf, type Files } from '@shoal/core';
import { join } from '@shoal/text/paths';
import type { DiskPlan, Plan, Rewrite } from './plan.js';

const formatVersion = 1;
const partLength = 16 << 20;

/** An edit as its log has it. */
export interface LoggedEdit extends DiskPlan {
  /** The unsaved texts to change, each with its `ChangeSet` as JSON. */
  readonly unsaved: readonly { readonly path: string; readonly text: string; readonly changes: unknown }[];
}

interface Manifest extends Omit<LoggedEdit, 'rewrites'> {
  readonly version: number;
  readonly rewrites: readonly { path: string; part: number; at: number; before: number; after: number }[];
}

const manifestIn = (folder: string): string => join(folder, 'edit.json');

export async function writeLog(
  files: Files,
  folder: string,
  { title, moves, newFolders, ...plan }: Plan,
): Promise<void> {
  const rewrites: Manifest['rewrites'][number][] = [];
  let [part, at] = [0, 0];
  let contents: Uint8Array[] = [];
  async function writePart(): Promise<void> {
    const blob = new Blob(contents as BlobPart[]);
    await files.write(join(folder, String(part++)), new Uint8Array(await blob.arrayBuffer()));
    [contents, at] = [[], 0];
  }
  for (const { path, before, after } of plan.rewrites) {
    rewrites.push({ path, part, at, before: before.length, after: after.length });
    contents.push(before, after);
    if ((at += before.length + after.length) >= partLength) await writePart();
  }
  if (contents.length > 0) await writePart();
  const unsaved = plan.texts
    .filter((text) => text.unsaved)
    .map(({ path, doc, changes }) => ({ path, text: doc.toString(), changes: changes.toJSON() as unknown }));
  const manifest: Manifest = { version: formatVersion, title, rewrites, moves, newFolders, unsaved };
  await files.write(manifestIn(folder), new TextEncoder().encode(JSON.stringify(manifest)));
}

/** Gives `undefined` if the edit has not begun, or has ended. */
export async function readLog(files: Files, folder: string): Promise<LoggedEdit | undefined> {
  const path = manifestIn(folder);
  if (!(await files.stat(path))) return undefined;
  try {
    const manifest = JSON.parse(new TextDecoder().decode(await files.read(path))) as Manifest;
    if (manifest.version !== formatVersion)
      throw new Error(`it has the version ${manifest.version}, not ${formatVersion}`);
    const parts: Uint8Array[] = [];
    const rewrites: Rewrite[] = [];
    for (const { part, at, before, after, ...rewrite } of manifest.rewrites) {
      const bytes = (parts[part] ??= await files.read(join(folder, String(part)))).subarray(at, at + before + after);
      if (bytes.length < before + after) throw new Error(`its part ${part} is cut short`);
      rewrites.push({ ...rewrite, before: bytes.subarray(0, before), after: bytes.subarray(before) });
    }
    return { ...manifest, rewrites };
  } catch (error) {
    throw new Error(`The unfinished edit in ${path} cannot be read: ${messageOf(error)}`, { cause: error });
  }
}

export async function removeLog(files: Files, folder: string): Promise<void> {
  // The manifest goes first, so that a kill cannot leave it without its parts.
  if (await files.stat(manifestIn(folder))) await files.remove(manifestIn(folder));
  if (await files.stat(folder)) await files.remove(folder);
}
