import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { ChildProcesses, createKernel, definePlugin, type ChildProcess } from '@shoal/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connectWindow } from './connect-window.js';
import { nodeChildrenPlugin } from '../packages/host-node/src/processes/children/node-children-plugin.js';
import { remoteChildrenPlugin } from '../packages/host-node/src/processes/children/remote-children-plugin.js';

/** A zombie has ended, though no one may be there to reap it. */
function isRunning(id: string): boolean {
  try {
    process.kill(Number(id), 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function setUp(place: 'Node' | 'a window') {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  let children!: ChildProcesses;
  const user = definePlugin({
    id: 'user',
    version: '1.0.0',
    inject: { service: ChildProcesses },
    activate: (_, { service }) => void (children = service),
  });
  const server = createKernel({ plugins: [nodeChildrenPlugin, place === 'Node' ? user : []] });
  onTestFinished(() => server.dispose());
  await server.start();
  const window = place === 'Node' ? undefined : await connectWindow(server, folder, [remoteChildrenPlugin, user]);
  const shell = (script: string) => children.start({ program: 'sh', args: ['-c', script], folder });
  return { folder, children, shell, server, window, kernel: window?.kernel ?? server };
}

/** Prints its own id and that of a child. Both ignore the request to end. */
const stubborn = `trap '' TERM; sleep 60 & echo $$ $!; wait`;

async function idsOf(child: ChildProcess): Promise<string[]> {
  const { value } = await child.stdout.getReader().read();
  return new TextDecoder().decode(value).trim().split(' ');
}

describe.each(['Node', 'a window'] as const)('a child process of a plugin in %s', (place) => {
  test('gets its folder, arguments, variables and input, and its output can be read after it has exited', async () => {
    const { children, folder } = await setUp(place);
    const args = ['-c', 'cat; pwd; echo "$1 $WORD" >&2; exit 3', 'sh', '$(a) b'];
    const child = await children.start({ program: 'sh', args, folder, environment: { WORD: 'é' } });
    await new Blob(['in\n']).stream().pipeTo(child.stdin);
    expect(await child.ended).toEqual({ ending: 'exited', status: 3 });
    expect([await text(child.stdout), await text(child.stderr)]).toEqual([`in\n${folder}\n`, '$(a) b é\n']);
  });

  test('is held up while nobody reads it, and loses nothing', async () => {
    const { shell, folder } = await setUp(place);
    const child = await shell('tee copy');
    const bytes = Buffer.alloc(4_000_000, 'abcdefg');
    const writing = new Blob([bytes]).stream().pipeTo(child.stdin);
    // Another child passes as much in the meantime, and its stream is cancelled rather than read.
    const other = await shell('head -c 4000000 /dev/zero');
    await other.stdout.cancel();
    expect(await other.ended).toEqual({ ending: 'exited', status: 0 });
    await expect.poll(() => existsSync(join(folder, 'copy'))).toBe(true);
    expect(statSync(join(folder, 'copy')).size).toBeLessThan(1_000_000);
    expect((await buffer(child.stdout)).equals(bytes)).toBe(true);
    await writing;
  });

  test('is ended with its plugin, together with what it started', async () => {
    const { shell, kernel } = await setUp(place);
    const child = await shell(stubborn);
    const ids = await idsOf(child);
    await kernel.setEnabled('user', false);
    expect(await child.ended).toEqual({ ending: 'stopped' });
    await expect.poll(() => ids.map(isRunning)).toEqual([false, false]);
    await expect(child.stdin.getWriter().write(new Uint8Array(1))).rejects.toMatchObject({ code: 'EPIPE' });
    await expect(shell('true')).rejects.toThrow('its plugin has stopped');
  });

  test('leaves nothing running when it exits', async () => {
    const { shell } = await setUp(place);
    const ids = await idsOf(await shell('sleep 60 & echo $!'));
    await expect.poll(() => ids.map(isRunning)).toEqual([false]);
  });

  test('is never a file of the working directory, and what is missing is named', async () => {
    const { children, folder } = await setUp(place);
    writeFileSync(join(folder, 'posing'), '#!/bin/sh\n', { mode: 0o755 });
    await expect(children.start({ program: 'posing', folder })).rejects.toMatchObject({
      code: 'ENOENT',
      message: 'Cannot start posing: there is no such file or folder',
    });
    await expect(children.start({ program: './posing', folder })).rejects.toMatchObject({ code: 'EINVAL' });
    await expect(children.start({ program: 'sh', folder: join(folder, 'gone') })).rejects.toThrow(/gone: there is no/);
  });
});

test('the children of a window work in the opened folders only, and end when it goes away', async () => {
  const { shell, children, folder, window } = await setUp('a window');
  await expect(children.start({ program: 'sh', folder: join(folder, '..') })).rejects.toMatchObject({ code: 'EACCES' });
  const child = await shell(stubborn);
  const ids = await idsOf(child);
  window!.disconnect();
  expect(await child.ended).toEqual({ ending: 'disconnected' });
  await expect.poll(() => ids.map(isRunning)).toEqual([false, false]);
});

test('children end even if the server is killed', async () => {
  const script = `
    import { startChild } from ${JSON.stringify(new URL('../packages/host-node/dist/processes/children/start-child.js', import.meta.url))};
    const child = await startChild({ program: 'sh', args: ['-c', ${JSON.stringify(stubborn)}], folder: '/' });
    for await (const bytes of child.stdout) process.stdout.write(bytes);`;
  const server = spawn(process.execPath, ['--input-type=module', '-e', script], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ids = String((await once(server.stdout, 'data'))[0])
    .trim()
    .split(' ');
  server.kill('SIGKILL');
  await expect.poll(() => ids.map(isRunning)).toEqual([false, false]);
});
