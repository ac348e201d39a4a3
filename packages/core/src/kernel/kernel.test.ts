import { describe, expect, test, vi } from 'vitest';
import {
  createKernel,
  defineExtensionPoint,
  definePlugin,
  defineService,
  lazy,
  optional,
  override,
  type Kernel,
  type Plugin,
  type PluginContext,
  type PluginSet,
} from '../index.js';

const Greeter = defineService<{ greet(): string }>('test.greeter');
const words = defineExtensionPoint<{ word: string; rank?: number }>('test.words');

const plugin = (id: string, rest: Partial<Plugin> = {}): Plugin => ({ id, version: '1.0.0', activate() {}, ...rest });
const says = (word: string, rank?: number) => ({
  activate: ({ contribute }: PluginContext) => void contribute(words, { word, rank }),
});
const greeter = (greeting = 'hello', rest: Partial<Plugin> = {}) =>
  plugin('greeter', {
    provides: [Greeter],
    activate: ({ provide }) => provide(Greeter, { greet: () => greeting }),
    ...rest,
  });
const listener = definePlugin({
  id: 'listener',
  version: '1.0.0',
  inject: { greeter: Greeter },
  activate: ({ contribute }, { greeter }) => void contribute(words, { word: greeter.greet() }),
});

async function start(plugins: PluginSet, timeout?: number) {
  const kernel = createKernel({ plugins, timeout });
  await kernel.start();
  return kernel;
}
const wordsOf = (kernel: Kernel) => kernel.contributions(words).items.map(({ word }) => word);
const statusOf = (kernel: Kernel, id: string) => kernel.plugins.find(({ plugin }) => plugin.id === id)!;

describe('identity', () => {
  test('a token or point made twice from one id is the same', async () => {
    const kernel = await start([greeter(), listener]);
    expect((await kernel.resolve(defineService<any>('test.greeter'))).greet()).toBe('hello');
    expect(kernel.contributions(defineExtensionPoint('test.words')).items).toEqual([{ word: 'hello' }]);
  });

  test('a plugin built on a second copy of core runs in the first', async () => {
    vi.resetModules();
    const copy = await import('../index.js');
    expect(copy.definePlugin).not.toBe(definePlugin);
    const foreign = copy.definePlugin({
      id: 'foreign',
      version: '1.0.0',
      inject: { kernel: copy.Kernel, greeter: copy.optional(copy.defineService<any>('test.greeter')) },
      activate({ contribute }, { kernel, greeter }) {
        contribute(copy.defineExtensionPoint('test.words'), { word: `${greeter.greet()} ${kernel.plugins.length}` });
      },
    });
    expect(wordsOf(await start([foreign, greeter()]))).toEqual(['hello 3']);
  });

  test('two editors share plugins but no services', async () => {
    const [english, french] = await Promise.all([start([greeter(), listener]), start([greeter('salut'), listener])]);
    await english.dispose();
    expect([wordsOf(english), wordsOf(french), (await french.resolve(Greeter)).greet()]).toEqual([
      [],
      ['salut'],
      'salut',
    ]);
  });
});

describe('scopes', () => {
  test('turning a plugin off undoes all that it did, dependants first and last things first', async () => {
    const log: string[] = [];
    const logging = (id: string, rest: Partial<Plugin>) =>
      plugin(id, {
        ...rest,
        activate({ contribute, contributions, onDispose, getSignal }) {
          contribute(words, { word: id });
          contributions(defineExtensionPoint('test.other')).onChange(() => log.push(`${id} heard`));
          getSignal().addEventListener('abort', () => log.push(`${id} aborted`));
          onDispose(() => log.push(`${id} first`));
          onDispose(async () => log.push(`${id} second`));
        },
      });
    const kernel = await start([logging('top', { requires: { base: '*' } }), logging('base', {})]);
    await kernel.setEnabled('base', false);
    await kernel.add(
      plugin('late', { activate: ({ contribute }) => void contribute(defineExtensionPoint('test.other'), 1) }),
    );
    expect(log).toEqual(['top aborted', 'top second', 'top first', 'base aborted', 'base second', 'base first']);
    expect(wordsOf(kernel)).toEqual([]);
    expect(statusOf(kernel, 'top').error).toBe('"top" was skipped: it needs "base", which is turned off');

    await kernel.setEnabled('base', true);
    expect(wordsOf(kernel)).toEqual(['base', 'top']);
  });

  test('a service goes with its plugin', async () => {
    const kernel = await start(greeter());
    await kernel.setEnabled('greeter', false);
    expect(kernel.has(Greeter)).toBe(false);
    await expect(kernel.resolve(Greeter)).rejects.toThrow('"greeter" is turned off');
  });

  test('reloading a plugin restarts its dependants with the new service', async () => {
    const kernel = await start([greeter(), listener]);
    await kernel.add(greeter('salut'));
    expect(wordsOf(kernel)).toEqual(['salut']);
  });

  test('a clean-up that throws is reported and the others still run', async () => {
    const cleanUp = vi.fn();
    const kernel = await start(
      plugin('messy', { activate: ({ onDispose }) => [cleanUp, () => JSON.parse('{')].forEach(onDispose) }),
    );
    const blamed: string[] = [];
    kernel.onProblem(({ pluginId }) => blamed.push(pluginId));
    await kernel.dispose();
    expect([cleanUp.mock.calls.length, blamed]).toEqual([1, ['messy']]);
  });
});

describe('requirements', () => {
  test.each([
    ['^1.2.0', undefined],
    ['~1.4.0 || ^3.0.0', undefined],
    ['>=1.0.0 <2.0.0', undefined],
    ['^2.0.0', '"top" was skipped: it requires "base" ^2.0.0, but version 1.4.2 was found'],
  ])('the range %s is held against version 1.4.2', async (range, error) => {
    const kernel = await start([plugin('top', { requires: { base: range } }), plugin('base', { version: '1.4.2' })]);
    expect(statusOf(kernel, 'top')).toMatchObject({ state: error ? 'skipped' : 'active', error });
  });

  test('a missing plugin or service is named, and the dependant starts once it comes', async () => {
    const kernel = await start([plugin('top', { requires: { greeter: '^1.0.0' } }), listener]);
    expect(statusOf(kernel, 'top').error).toContain('requires "greeter" ^1.0.0, but it is not installed');
    expect(statusOf(kernel, 'listener').error).toContain('the service "test.greeter", which no plugin provides');
    await kernel.add(greeter());
    expect(kernel.plugins.map(({ state }) => state)).toEqual(['active', 'active', 'active', 'active']);
  });

  test('a cycle is reported with its path, and the rest run', async () => {
    const kernel = await start([
      plugin('a', { requires: { b: '*' } }),
      plugin('b', { requires: { a: '*' } }),
      plugin('c', says('c')),
    ]);
    expect(statusOf(kernel, 'a').error).toContain('the cycle "a" → "b" → "a"');
    expect([statusOf(kernel, 'b').state, wordsOf(kernel)]).toEqual(['skipped', ['c']]);
  });

  test('an optional service is undefined until it comes', async () => {
    const kernel = await start(
      definePlugin({
        id: 'patient',
        version: '1.0.0',
        inject: { greeter: optional(Greeter) },
        activate: ({ contribute }, { greeter }) => void contribute(words, { word: greeter?.greet() ?? 'alone' }),
      }),
    );
    expect(wordsOf(kernel)).toEqual(['alone']);
    await kernel.add(greeter());
    expect(wordsOf(kernel)).toEqual(['hello']);
  });

  test('a second provider of a service is skipped', async () => {
    const kernel = await start([greeter(), greeter('salut', { id: 'rival' })]);
    expect(statusOf(kernel, 'rival').error).toContain('already provided by "greeter"');
  });

  test('what is not a plugin is refused', () => {
    expect(() => createKernel({ plugins: plugin('a', { version: 'one' }) })).toThrow('not of the form 1.2.3');
    expect(() => createKernel({ plugins: {} as any })).toThrow('needs an "id" and an "activate"');
  });
});

describe('failures', () => {
  test.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(new Error('no'))],
    ['hangs', () => new Promise(() => {})],
  ])('a plugin that %s is rolled back, its dependants are skipped, and the rest run', async (_, fail) => {
    const broken = greeter('', {
      activate({ contribute }) {
        contribute(words, { word: 'half done' });
        return fail();
      },
    });
    const kernel = await start([broken, listener, plugin('other', says('fine'))], 20);
    const problems: string[] = [];
    kernel.onProblem(({ message }) => problems.push(message));
    expect(wordsOf(kernel)).toEqual(['fine']);
    expect([statusOf(kernel, 'greeter').state, statusOf(kernel, 'listener').state]).toEqual(['failed', 'skipped']);
    expect(problems).toEqual([expect.stringContaining('"greeter" failed to start')]);
  });

  test('a plugin that wakes after its time is up can register nothing', async () => {
    let context!: PluginContext;
    const kernel = await start(plugin('slow', { activate: (given) => new Promise(() => (context = given)) }), 5);
    context.contribute(words, { word: 'late' });
    expect(wordsOf(kernel)).toEqual([]);
  });
});

describe('activation', () => {
  test('a slow plugin holds up its dependants only', async () => {
    let release!: () => void;
    const slow = plugin('slow', { activate: () => new Promise((resolve) => (release = resolve)) });
    const kernel = createKernel({
      plugins: [slow, plugin('after', { requires: { slow: '*' }, ...says('after') }), plugin('free', says('free'))],
    });
    const started = kernel.start();
    await expect.poll(() => wordsOf(kernel)).toEqual(['free']);
    release();
    await started;
    expect(wordsOf(kernel)).toEqual(['after', 'free']);
  });

  test('a lazy plugin waits for its first use', async () => {
    let fetch!: () => Promise<{ greet(): string }>;
    const user = definePlugin({
      id: 'user',
      version: '1.0.0',
      inject: { getGreeter: lazy(Greeter) },
      activate(_, { getGreeter }) {
        fetch = getGreeter;
      },
    });
    const kernel = await start([greeter('hello', { lazy: true }), user]);
    expect(statusOf(kernel, 'greeter').state).toBe('idle');
    expect((await fetch()).greet()).toBe('hello');
    expect(statusOf(kernel, 'greeter').state).toBe('active');
  });
});

describe('extension points', () => {
  test('a point is empty by default, and tells of each change', async () => {
    const kernel = await start([]);
    const seen: string[][] = [wordsOf(kernel)];
    kernel.contributions(words).onChange(() => seen.push(wordsOf(kernel)));
    await kernel.add(plugin('a', says('a')));
    await kernel.remove('a');
    expect(seen).toEqual([[], ['a'], []]);
  });

  test('order is by rank, never by load order', async () => {
    const plugins = [
      plugin('a', says('last', 900)),
      plugin('b', says('second')),
      plugin('c', says('third')),
      plugin('d', says('first', 1)),
    ];
    for (const order of [plugins, plugins.toReversed()])
      expect(wordsOf(await start(order))).toEqual(['first', 'second', 'third', 'last']);
  });

  test('an assembler can hide or change contributions', async () => {
    const overrides = [
      override(words, ({ word }, owner) => (owner === 'a' ? undefined : { word: word.toUpperCase() })),
    ];
    const kernel = createKernel({ plugins: [plugin('a', says('a')), plugin('b', says('b'))], overrides });
    await kernel.start();
    expect(wordsOf(kernel)).toEqual(['B']);
  });
});
