import '@abraham/reflection';
import { inject, injectable } from 'tsyringe';
import { describe, expect, test, vi } from 'vitest';
import {
  createEmitter,
  createKernel,
  CurrentDocument,
  CurrentPlugin,
  definePlugin,
  defineProvider,
  defineService,
  Documents,
  lazy,
  optional,
  override,
  perDocument,
  type Kernel,
  type KernelOptions,
  type Plugin,
} from '../index.js';

const [A, B, C] = ['a', 'b', 'c'].map((id) => defineService<any>(id));
const provides = (id: string, ...providers: any[]) => definePlugin({ id, version: '1.0.0', providers });
const errorOf = (kernel: Kernel, id: string) => kernel.plugins.find(({ plugin }) => plugin.id === id)!.error;

/** A plugin that shows what it was given. */
function user(id: string, table: any) {
  const plugin = { id, version: '1.0.0', inject: table, got: {} as any, context: {} as any };
  return Object.assign(plugin, { activate: (context: any, got: any) => void Object.assign(plugin, { context, got }) });
}

async function start(plugins: Plugin[], options: Partial<KernelOptions> = {}) {
  const kernel = createKernel({ plugins, ...options });
  await kernel.start();
  return kernel;
}

describe('providers', () => {
  test('a factory runs once, on first use, with its own dependencies', async () => {
    const useFactory = vi.fn(({ b }) => ({ b }));
    const slow = definePlugin({
      id: 'slow',
      version: '1.0.0',
      provides: [B],
      activate: async ({ provide }) => provide(B, await Promise.resolve('late')),
    });
    const kernel = await start([provides('one', defineProvider(A, { inject: { b: B }, useFactory })), slow]);
    expect(useFactory).not.toHaveBeenCalled();
    expect(await kernel.resolve(A)).toEqual({ b: 'late' });
    expect(await kernel.resolve(A)).toBe(await kernel.resolve(A));
    expect(useFactory).toHaveBeenCalledOnce();
  });

  test('services are disposed with their plugin, each before what it was built with', async () => {
    const log: string[] = [];
    class Plain {
      dispose = () => log.push('class');
    }
    const kernel = await start([
      provides(
        'one',
        defineProvider(A, { inject: { b: B }, useClass: Plain }),
        defineProvider(B, { useFactory: (_, onDispose) => onDispose(() => log.push('factory')) }),
      ),
    ]);
    await kernel.resolve(A);
    await kernel.setEnabled('one', false);
    expect(log).toEqual(['class', 'factory']);
  });

  test('a service is built anew when one that it injects is reloaded', async () => {
    const kernel = await start([
      provides('one', defineProvider(A, { inject: { b: B }, useFactory: ({ b }) => b + 1 })),
      provides('two', defineProvider(B, { useValue: 1 })),
    ]);
    expect(await kernel.resolve(A)).toBe(2);
    await kernel.add(provides('two', defineProvider(B, { useValue: 10 })));
    expect(await kernel.resolve(A)).toBe(11);
  });

  test("a class with tsyringe's decorators takes Shoal's tokens and other such classes", async () => {
    const log: string[] = [];
    class Helper {
      constructor(readonly b: unknown) {}
      dispose() {
        log.push('helper');
      }
    }
    class Decorated {
      constructor(
        readonly helper: Helper,
        readonly c: unknown,
        readonly plugin: any,
      ) {}
      dispose() {
        log.push('service');
      }
    }
    // These are the calls that a compiler makes of the decorators.
    inject(B.id)(Helper, undefined, 0);
    injectable()(Helper);
    [Helper, optional(C), CurrentPlugin].forEach((token, index) => inject(token)(Decorated, undefined, index));
    injectable()(Decorated);

    const kernel = await start([
      provides('one', defineProvider(A, { useClass: Decorated })),
      { ...provides('two', defineProvider(B, { useValue: 'b' })), lazy: true },
    ]);
    expect(await kernel.resolve(A)).toMatchObject({ helper: { b: 'b' }, c: undefined, plugin: { id: 'one' } });
    await kernel.remove('two');
    expect(log.sort()).toEqual(['helper', 'service']);
  });
});

describe('scopes', () => {
  test('a service for each plugin knows who asked, and ends with either plugin', async () => {
    const ended: string[] = [];
    const named = defineProvider(A, {
      scope: 'plugin',
      inject: { plugin: CurrentPlugin },
      useFactory: ({ plugin: { id } }) => ({ id, dispose: () => ended.push(id) }),
    });
    const [first, second] = [user('first', { a: A }), user('second', { a: lazy(A) })];
    const kernel = await start([provides('one', named), first, second]);
    expect([first.got.a.id, (await second.got.a()).id]).toEqual(['first', 'second']);
    await kernel.remove('first');
    expect(ended).toEqual(['first']);
    await kernel.remove('one');
    expect(ended).toEqual(['first', 'second']);
  });

  async function withDocuments(...plugins: Plugin[]) {
    const events = createEmitter<any>();
    const documents = provides(
      'documents',
      defineProvider(Documents, { useValue: { onChange: events.subscribe } as any }),
    );
    const kernel = await start([documents, ...plugins]);
    return { kernel, close: async (document: object) => events.emit({ kind: 'closed', document }) };
  }

  test('a service for each document is shared by all plugins, and ends when the document closes', async () => {
    const ended: string[] = [];
    const name = defineProvider(B, {
      scope: 'document',
      inject: { it: CurrentDocument },
      useFactory: ({ it }) => it.name,
    });
    const outline = defineProvider(A, {
      scope: 'document',
      inject: { name: B },
      useFactory: ({ name }) => ({ name, dispose: () => ended.push(name) }),
    });
    const [first, second] = [user('first', { of: perDocument(A) }), user('second', { of: perDocument(A) })];
    const { kernel, close } = await withDocuments(provides('one', outline), provides('two', name), first, second);
    const [x, y] = [{ name: 'x' }, { name: 'y' }];
    expect(first.got.of(x)).toBe(second.got.of(x));
    expect(first.got.of(y).name).toBe('y');
    await close(x);
    await expect.poll(() => ended).toEqual(['x']);
    await kernel.remove('one');
    expect(ended).toEqual(['x', 'y']);
  });

  test('what a plugin builds for a document that has closed is disposed at once', async () => {
    const plugin = user('one', {});
    const { close } = await withDocuments(plugin);
    const ended: object[] = [];
    const stateOf = plugin.context.perDocument((document: object, onDispose: any) =>
      onDispose(() => ended.push(document)),
    );
    const [open, closed] = [{ name: 'open' }, { name: 'closed' }];
    stateOf(open);
    await close(closed);
    stateOf(closed);
    await expect.poll(() => ended).toEqual([closed]);
  });
});

describe('an assembler', () => {
  const valued = definePlugin({
    id: 'one',
    version: '1.0.0',
    provides: [A],
    activate: ({ provide }) => provide(A, 'own'),
  });

  test('can wrap a service', async () => {
    const kernel = await start([valued], { overrides: [override(A, (a, owner) => `${String(a)} of ${owner}`)] });
    expect(await kernel.resolve(A)).toBe('own of one');
  });

  test('can replace a service, and the original is never built', async () => {
    const useFactory = vi.fn();
    const replacements = [
      defineProvider(A, { inject: { b: B }, useFactory: ({ b }) => `other with ${String(b)}` }),
      defineProvider(B, { useValue: 'b' }),
    ];
    const kernel = await start([valued, provides('two', defineProvider(B, { inject: { c: C }, useFactory }))], {
      replacements,
    });
    expect(await kernel.resolve(A)).toBe('other with b');
    expect(useFactory).not.toHaveBeenCalled();
  });
});

describe('faults', () => {
  const needing = (token: any, needed: any) => defineProvider(token, { inject: { needed }, useFactory: () => ({}) });

  test('a cycle of services is reported with its chain', async () => {
    const kernel = await start([provides('one', needing(A, B), needing(B, A)), user('top', { a: A })]);
    expect(errorOf(kernel, 'top')).toBe('"top" failed to start: "a" → "b" → "a": that is a cycle');
  });

  test('a missing service is reported with the chain of who wanted what', async () => {
    const kernel = await start([user('top', { a: A }), provides('one', needing(A, B)), provides('two', needing(B, C))]);
    expect(errorOf(kernel, 'top')).toBe(
      '"top" was skipped: it needs "one", which was skipped: it needs "two", which was skipped: ' +
        'its service "b" needs the service "c", which no plugin provides',
    );
  });

  test('a factory that throws is named with its plugin, and what it had set up is undone', async () => {
    const cleanUp = vi.fn();
    const broken = defineProvider(B, {
      useFactory(_, onDispose) {
        onDispose(cleanUp);
        throw new Error('no luck');
      },
    });
    const kernel = await start([provides('one', needing(A, B)), provides('two', broken)]);
    await expect(kernel.resolve(A)).rejects.toThrow('"a" → "b": "two" could not build it: no luck');
    expect(cleanUp).toHaveBeenCalledOnce();
  });

  test("a document's service cannot be had without a document", async () => {
    const kernel = await start([provides('one', defineProvider(A, { scope: 'document', useFactory: () => 1 }))]);
    await expect(kernel.resolve(A)).rejects.toThrow('use perDocument');
  });
});
