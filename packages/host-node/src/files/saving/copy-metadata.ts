import { stat, type FileHandle } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import type * as Xattr from '@napi-rs/xattr';
import { hasRawBytes, systemPath } from '@shoal/text/system-path';

/** These vouch for the old content, so the system drops or renews them on any write. */
const tiedToContent = new Set(['security.capability', 'security.ima', 'security.evm']);

let xattr: typeof Xattr | undefined;

async function attributesOf(path: string): Promise<Map<string, Buffer>> {
  xattr ??= createRequire(import.meta.url)('@napi-rs/xattr') as typeof Xattr;
  const names = await xattr.listAttributes(path).catch((error: unknown) => {
    if (/not supported/i.test(String(error))) return [];
    throw error;
  });
  const attributes = new Map<string, Buffer>();
  for (const name of names) {
    if (tiedToContent.has(name)) continue;
    const value = await xattr.getAttribute(path, name);
    if (!value) throw new Error(`The attribute ${name} cannot be read`);
    attributes.set(name, value);
  }
  return attributes;
}

/** On Linux the ACL is one of the attributes. The copy loses any that it has inherited from its folder. */
async function copyAttributes(original: string, copy: string): Promise<void> {
  const [wanted, present] = await Promise.all([attributesOf(original), attributesOf(copy)]);
  for (const name of present.keys()) if (!wanted.has(name)) await xattr!.removeAttribute(copy, name);
  for (const [name, value] of wanted) {
    if (!present.get(name)?.equals(value)) await xattr!.setAttribute(copy, name, value);
  }
}

/** Whether either file may have an ACL that is no extended attribute, and so cannot be copied from here. */
async function mayHaveOtherAcl(original: string, copy: string): Promise<boolean> {
  if (process.platform !== 'darwin') return process.platform !== 'linux';
  const { execFile } = await import('node:child_process');
  const { stdout } = await promisify(execFile)('/bin/ls', ['-led', original, copy]);
  return /^ 0: /m.test(stdout);
}

/** Gives `copy` the owner, group, permissions, ACL and extended attributes of `original`. False means that it could not. */
export async function copyMetadata(original: string, copy: string, handle: FileHandle): Promise<boolean> {
  try {
    // The library for attributes takes only names that are UTF-8.
    if (hasRawBytes(original) || (await mayHaveOtherAcl(original, copy))) return false;
    const [wanted, present] = await Promise.all([stat(systemPath(original)), handle.stat()]);
    // The owner comes first, so that the permissions never apply to another group, and as it clears the set-user bit.
    if (wanted.uid !== present.uid || wanted.gid !== present.gid) await handle.chown(wanted.uid, wanted.gid);
    await copyAttributes(original, copy);
    await handle.chmod(wanted.mode & 0o7777);
    // Some file systems accept these changes and make none.
    const result = await handle.stat();
    return result.uid === wanted.uid && result.gid === wanted.gid && result.mode === wanted.mode;
  } catch {
    return false;
  }
}
