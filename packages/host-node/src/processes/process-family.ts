import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

/** Milliseconds between the request to end and the kill. */
const gracePeriod = 500;

/** The descendants of a session's leader, in its process group or not. Without `/proc`, the group has to do. */
async function descendantsOf(leader: number): Promise<number[]> {
  const names = await readdir('/proc').catch(() => []);
  const table: { id: number; parent: number; session: number }[] = [];
  for (const name of names.filter((entry) => /^\d+$/.test(entry))) {
    const status = await readFile(`/proc/${name}/stat`, 'latin1').catch(() => '');
    const [, parent, , session] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    table.push({ id: Number(name), parent: Number(parent), session: Number(session) });
  }
  const family = new Set(table.filter(({ session }) => session === leader).map(({ id }) => id));
  for (const member of family) for (const { id, parent } of table) if (parent === member) family.add(id);
  return [...family];
}

function signalEach(ids: readonly number[], signal: NodeJS.Signals): void {
  for (const id of ids) {
    try {
      process.kill(id, signal);
    } catch {
      // It has ended already.
    }
  }
}

/** Windows has no signal that asks a program to end. It is no fault if the program has ended already. */
function killWindowsTree(leader: number): Promise<void> {
  const taskkill = join(process.env.SystemRoot ?? 'C:/Windows', 'System32', 'taskkill.exe');
  return new Promise((resolve) => {
    execFile(taskkill, ['/pid', String(leader), '/t', '/f'], { windowsHide: true }, () => resolve());
  });
}

/** Asks a session's leader and all that it started to end, and kills what is left once `ended` or the grace is over. */
export async function endFamily(leader: number, ended: Promise<unknown>): Promise<void> {
  if (process.platform === 'win32') return killWindowsTree(leader);
  const family = [-leader, ...(await descendantsOf(leader))];
  signalEach(family, 'SIGTERM');
  await Promise.race([ended, delay(gracePeriod, undefined, { ref: false })]);
  signalEach([...family, ...(await descendantsOf(leader))], 'SIGKILL');
}
