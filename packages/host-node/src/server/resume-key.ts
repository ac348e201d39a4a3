import { createHmac, randomBytes } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Host } from '@shoal/core';

async function readSecret(settingsFolder: string): Promise<Uint8Array> {
  const path = join(settingsFolder, 'server.key');
  const fresh = randomBytes(32);
  // The folder also holds drafts of unsaved text, which are nobody else's business.
  await mkdir(settingsFolder, { recursive: true, mode: 0o700 })
    .then(() => writeFile(path, fresh, { flag: 'wx', mode: 0o600 }))
    .catch(() => {});
  // With no secret on disk the server works all the same, but its windows cannot outlive it.
  const stored = await readFile(path).catch(() => fresh);
  return stored.length === fresh.length ? stored : fresh;
}

/** Gives the key for a port. It is the same for each server that this user starts there on the same folders. */
export async function resumeKeys({ settingsFolder, folders }: Host): Promise<(port: number) => Uint8Array> {
  const secret = await readSecret(settingsFolder);
  return (port) =>
    createHmac('sha256', secret)
      .update(JSON.stringify([port, folders]))
      .digest();
}
