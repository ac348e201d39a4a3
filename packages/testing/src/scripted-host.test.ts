import { text } from 'node:stream/consumers';
import {
  ChildProcesses,
  defineNodeSide,
  definePlugin,
  defineProvider,
  FolderTrust,
  NodeSides,
  Processes,
} from '@shoal/core';
import type { NodeCall, ServiceToken } from '@shoal/core';
import { expect, onTestFinished, test } from 'vitest';
import { startTestEditor, type TestEditorOptions } from './index.js';

/** Starts an editor, and gives a service as a plugin called "user" gets it. */
async function startWith<Service>(token: ServiceToken<Service>, options: TestEditorOptions = {}) {
  let service!: Service;
  const user = definePlugin({
    id: 'user',
    version: '1.0.0',
    inject: { token },
    activate: (_, services) => void (service = services.token),
  });
  const editor = await startTestEditor({ ...options, plugins: user });
  onTestFinished(editor.dispose);
  return { editor, service };
}

const never = new Promise<never>(() => {});

test('a test can replace a service of the host', async () => {
  const useValue = {
    onChange: () => () => {},
    isTrusted: () => true,
    request: async () => true,
    forget: async () => {},
  };
  const editor = await startTestEditor({ replacements: [defineProvider(FolderTrust, { useValue })] });
  onTestFinished(editor.dispose);
  expect(await editor.kernel.resolve(FolderTrust)).toBe(useValue);
});

test('a scripted program reads, writes and exits, and one that goes on is stopped with its plugin', async () => {
  const { editor, service } = await startWith(ChildProcesses, {
    programs: {
      async shout({ args, stdin, print, warn }) {
        await print((await text(stdin)).toUpperCase());
        await warn(args.join());
        return 3;
      },
      server: () => never,
    },
  });
  const child = await service.start({ program: 'shout', args: ['a', 'b'], folder: '/project' });
  await new Blob(['hello']).stream().pipeTo(child.stdin);
  const outcome = await Promise.all([text(child.stdout), text(child.stderr), child.ended]);
  expect(outcome).toEqual(['HELLO', 'a,b', { ending: 'exited', status: 3 }]);
  await expect(service.start({ program: 'absent', folder: '/project' })).rejects.toMatchObject({ code: 'ENOENT' });

  const server = await service.start({ program: 'server', folder: '/project' });
  await editor.kernel.setEnabled('user', false);
  expect(await server.ended).toEqual({ ending: 'stopped' });
  await expect(server.stdin.getWriter().write(new Uint8Array(1))).rejects.toMatchObject({ code: 'EPIPE' });
});

test('a scripted shell prints, fills temporary files and is held to the limits', async () => {
  const { service } = await startWith(Processes, {
    programs: { tidy() {} },
    async shell({ script, print, written }) {
      await print(script);
      written.OUT = 'done';
      if (script === 'hang') await never;
    },
  });
  const heard: string[] = [];
  const files = { OUT: { name: 'out', collect: true } };
  const onOutput = (bytes: Uint8Array) => void heard.push(Buffer.from(bytes).toString());
  const result = await service.run({ script: 'tidy', folder: '/project', files }, { onOutput });
  expect([heard, result.status, Buffer.from(result.files.OUT!).toString()]).toEqual([['tidy'], 0, 'done']);
  expect((await service.run({ script: 'hang', folder: '/project', timeLimit: 1 })).ending).toBe('timeLimit');
  expect((await service.run({ script: 'tidy', folder: '/project', outputLimit: 2 })).ending).toBe('outputLimit');
  expect(await service.missing(['tidy', 'php'])).toEqual(['php']);
});

async function startSide() {
  const log: string[] = [];
  const side = defineNodeSide({
    activate({ onDispose, readablePath, files }) {
      log.push('started');
      onDispose(() => log.push('stopped'));
      return {
        size: async (_: NodeCall, path: string) => (await files.read(await readablePath(path))).length,
        echo: (_: NodeCall, value: unknown = 'default') => value,
        date: () => ({ when: new Date() }),
        async count({ emit, signal }: NodeCall<number>) {
          for (let next = 0; !signal.aborted; next++) await emit(next);
          log.push('cancelled');
        },
      };
    },
  });
  const { editor, service } = await startWith(NodeSides, { nodeSides: { side }, files: { '/project/a': 'abc' } });
  return { editor, log, client: service.of<typeof side>('side') };
}

test('a Node side starts at the first call, and stops with its plugin', async () => {
  const { editor, log, client } = await startSide();
  expect(log).toEqual([]);
  expect(await Promise.all([client.call('size', ['/project/a']), client.call('echo', [undefined])])).toEqual([
    3,
    'default',
  ]);
  await expect(client.call('size', ['/project/../home/a'])).rejects.toMatchObject({ code: 'EACCES' });
  await editor.kernel.setEnabled('user', false);
  expect(log).toEqual(['started', 'stopped']);
  await expect(client.call('echo', [])).rejects.toThrow('The plugin has stopped');
});

test('what could not be sent to a window is refused in a test too', async () => {
  const { client } = await startSide();
  await expect(client.call('date', [])).rejects.toThrow('The result of "date" holds a value of the type Date');
  await expect(client.call('echo', [[NaN]])).rejects.toThrow('An argument of "echo" holds NaN');
  await expect(client.call('toString' as 'date', [])).rejects.toThrow('"side/node" has no method "toString"');
});

test('a method waits for its events to be handled, and goes on when the call is cancelled', async () => {
  const { log, client } = await startSide();
  const controller = new AbortController();
  const events: number[] = [];
  const onEvent = (event: number) => (events.push(event) === 3 ? never : undefined);
  const counting = client.call('count', [], { signal: controller.signal, onEvent });
  await expect.poll(() => events).toEqual([0, 1, 2]);
  controller.abort(new Error('enough'));
  await expect(counting).rejects.toThrow('enough');
  await expect.poll(() => log).toContain('cancelled');
  await expect(client.call('count', [], { onEvent: () => JSON.parse('') })).rejects.toThrow(SyntaxError);
});

test('a timer that a Node side leaves behind fails the test', async () => {
  let timer: NodeJS.Timeout | undefined;
  onTestFinished(() => clearInterval(timer));
  const side = defineNodeSide({ activate: () => ({ leak: () => void (timer = setInterval(() => {}, 1000)) }) });
  const user = definePlugin({
    id: 'user',
    version: '1.0.0',
    inject: { sides: NodeSides },
    activate: (_, { sides }) => sides.of<typeof side>('side').call('leak', []),
  });
  const editor = await startTestEditor({ plugins: user, nodeSides: { side } });
  await expect(editor.dispose()).rejects.toThrow('"user" left a timer running');
});

test('the user is asked once for a folder, and the answer is kept in the settings folder', async () => {
  const { editor, service } = await startWith(FolderTrust);
  editor.answer('Trust');
  const asked = [service.request('/project/a.php', 'PHP would run.'), service.request('/project', 'Git would run.')];
  expect(await Promise.all(asked)).toEqual([true, true]);
  expect(['/project/x', '/project-2', '/project/..'].map((path) => service.isTrusted(path))).toEqual([
    true,
    false,
    false,
  ]);
  expect(await editor.files.list('/project')).toEqual([]);

  const files = { '/settings/state.json': await editor.readText('/settings/state.json') };
  expect(await (await startWith(FolderTrust, { files })).service.request('/project', '')).toBe(true);
});

test('a yes can be taken back, a no is remembered, and a cancelled question does not come again at once', async () => {
  const { editor, service } = await startWith(FolderTrust, { trustedFolders: ['/project'] });
  const changes: boolean[] = [];
  service.onChange(() => changes.push(service.isTrusted('/project')));
  editor.answer({ '/project': false });
  await editor.run('folders.trust');
  expect([changes, await service.request('/project', '')]).toEqual([[false], false]);

  await service.forget('/project');
  editor.answer(undefined);
  expect([await service.request('/project', ''), await service.request('/project', '')]).toEqual([false, false]);
  expect(editor.dialogs.map(({ title }) => title)).toEqual(['Trusted folders', 'Trust this folder?']);
});
