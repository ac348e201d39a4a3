import { createKernel, keyBindings, type KeyBinding } from '@shoal/core';
import { expect, test } from 'vitest';
import { KeyDispatcher } from './key-dispatcher.js';
import { bindingsInForce, guardedBindings, keyOf } from './keymap.js';

/** What each press comes to: the command that ran, `…` if it was used up without one, or `-` if it is left to the text. */
function type(bindings: readonly KeyBinding[], ...presses: string[]): string {
  const dispatcher = new KeyDispatcher();
  const outcomes = presses.map((key) => {
    let ran = '…';
    const isUsed = dispatcher.press([key], bindings, {
      applies: ({ when }) => when?.() ?? true,
      run({ command }) {
        if (command !== 'declines') ran = command;
        return command !== 'declines';
      },
    });
    return isUsed ? ran : '-';
  });
  return outcomes.join(' ');
}

const bind = (key: string, command: string, when?: () => boolean): KeyBinding => ({ key, command, when });

test('a sequence waits for its last key, and a wrong key ends it without being typed', () => {
  const bindings = [bind('Mod-k Mod-c', 'comment'), bind('Mod-k a b', 'long'), bind('Mod-c', 'copy')];
  expect(type(bindings, 'Mod-k', 'Mod-c', 'Mod-c')).toBe('… comment copy');
  expect(type(bindings, 'Mod-k', 'a', 'b', 'b')).toBe('… … long -');
  expect(type(bindings, 'Mod-k', 'x', 'x', 'Mod-c')).toBe('… … - copy');
});

test('between a key and a sequence that begins with it, the earlier binding that applies wins', () => {
  const [single, sequence] = [bind('F1', 'single'), bind('F1 a', 'sequence')];
  expect(type([single, sequence], 'F1', 'a')).toBe('single -');
  expect(type([sequence, single], 'F1', 'a')).toBe('… sequence');
  expect(type([{ ...sequence, when: () => false }, single], 'F1', 'a')).toBe('single -');
  expect(type([bind('F10', 'menu')], 'F1')).toBe('-');
});

test('a declined key goes to the next binding, and in the end to the text', () => {
  expect(type([bind('Tab', 'declines'), bind('Tab', 'expand')], 'Tab')).toBe('expand');
  expect(type([bind('Tab', 'declines')], 'Tab')).toBe('-');
});

test('the user’s key comes first, replaces the default, and keeps its scope and condition', () => {
  const when = () => true;
  const defaults: KeyBinding[] = [
    { key: 'F2', command: 'other' },
    { key: 'F3', command: 'mine', scope: 'editor', when },
    { key: 'F4', command: 'mine', args: [1] },
  ];
  const bindings = bindingsInForce(defaults, { mine: ['F2'] });
  expect(bindings).toEqual([{ key: 'F2', command: 'mine', scope: 'editor', when }, defaults[0], defaults[2]]);
  expect([keyOf(bindings, 'mine'), keyOf(bindings, 'mine', [1])]).toEqual(['F2', 'F4']);
});

test('a condition that throws, hangs or makes no sense is named once, and the key goes on', async () => {
  const conditions = {
    hangs: () => new Promise(() => {}),
    nonsense: 5,
    throws: () => JSON.parse('{'),
    works: () => true,
  };
  const kernel = createKernel({
    plugins: Object.entries(conditions).map(([id, when]) => ({
      id,
      version: '1.0.0',
      activate: ({ contribute }) => void contribute(keyBindings, bind('F2', id, when as never)),
    })),
  });
  const blamed: string[] = [];
  kernel.onProblem(({ pluginId }) => blamed.push(pluginId));
  await kernel.start();
  expect(type(guardedBindings(kernel.contributions(keyBindings)), 'F2', 'F2')).toBe('works works');
  expect(blamed).toEqual(['hangs', 'nonsense', 'throws']);
});
