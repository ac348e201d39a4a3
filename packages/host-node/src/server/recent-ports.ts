import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Host } from '@shoal/core';
import { nodeFiles } from '../files/node-files.js';

// A browser keeps its storage for each port apart, and a window looks for its server on one port only. So a server
// that comes back on the port that it had finds the windows, and the text that they typed while it was away.

/** The ports of one server. */
export interface Ports {
  readonly editor: number;
  readonly preview: number;
}

interface Use extends Ports {
  readonly folders: readonly string[];
}

const formatVersion = 1;
const usesKept = 100;

const pathOf = ({ settingsFolder }: Host): string => join(settingsFolder, 'ports.json');
const isPort = (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0 && Number(value) <= 65_535;
const isUse = (use: Partial<Use> | null): boolean =>
  Array.isArray(use?.folders) && isPort(use.editor) && isPort(use.preview);
const isFor = (use: Use, { folders }: Host): boolean =>
  use.folders.length === folders.length && folders.every((folder) => use.folders.includes(folder));

/** Gives `undefined` for a file of a later release. A missing or damaged one only means that no port is preferred. */
async function readUses(host: Host): Promise<Use[] | undefined> {
  try {
    const { version, uses } = JSON.parse(await readFile(pathOf(host), 'utf8')) as { version: number; uses: Use[] };
    return version > formatVersion ? undefined : uses.filter(isUse);
  } catch {
    return [];
  }
}

/** The ports that these folders were served on, the latest first. */
export async function recentPorts(host: Host): Promise<Ports[]> {
  return (await readUses(host))?.filter((use) => isFor(use, host)) ?? [];
}

/** The sets of folders that were served before, the latest first, each once. */
export async function recentFolders(host: Host): Promise<(readonly string[])[]> {
  const uses = (await readUses(host)) ?? [];
  const isFirst = (use: Use): boolean => uses.find((other) => isFor(other, { ...host, folders: use.folders })) === use;
  return uses.filter((use) => isFirst(use) && !isFor(use, host)).map(({ folders }) => folders);
}

/** Never fails, as a server works without it. */
export async function rememberPorts(host: Host, ports: Ports): Promise<void> {
  const earlier = await readUses(host);
  if (!earlier) return;
  const others = earlier.filter((use) => !isFor(use, host) || use.editor !== ports.editor);
  const uses = [{ folders: host.folders, ...ports }, ...others].slice(0, usesKept);
  if (JSON.stringify(uses) === JSON.stringify(earlier)) return;
  const json = `${JSON.stringify({ version: formatVersion, uses })}\n`;
  await nodeFiles.write(pathOf(host), new TextEncoder().encode(json)).catch(() => {});
}
