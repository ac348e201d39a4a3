import { afterEach, describe, expect, test, vi } from 'vitest';
import { formatKey, keysOf, normalizeKey, objectionToKey, platformKeyOf } from './keys.js';

const on = (platform: string) => vi.stubGlobal('navigator', { platform });
afterEach(() => vi.unstubAllGlobals());

/** A press of the key at `code` that gives `key`, with the modifiers named in `held`. */
function press(held: string, code: string, key: string, more = {}): string[] {
  const has = (name: string) => held.split(' ').includes(name);
  const modifiers = { ctrlKey: has('Ctrl'), metaKey: has('Cmd'), altKey: has('Alt'), shiftKey: has('Shift') };
  return keysOf({ code, key, ...modifiers, getModifierState: has, ...more } as KeyboardEvent);
}

test('keys and sequences have one spelling, and are shown as the platform does', () => {
  on('Linux');
  const keys = ['Alt-Ctrl-S', 'Control-K  Ctrl-C', 'Ctrl-- Ctrl- ', ' '];
  expect(keys.map(normalizeKey)).toEqual(['Mod-Alt-s', 'Mod-k Mod-c', 'Mod-- Mod-Space', 'Space']);
  expect(formatKey('Mod-k Shift-ArrowUp')).toBe('Ctrl+K Shift+Up');
  on('MacIntel');
  expect([normalizeKey('Ctrl-Cmd-n'), formatKey('Mod-k Mod-Shift-c')]).toEqual(['Mod-Ctrl-n', '⌘K ⌘⇧C']);
});

test('a shortcut is known under Shift and in a Russian layout', () => {
  on('Win32');
  expect(press('Ctrl Shift', 'BracketLeft', '{')).toContain('Mod-Shift-[');
  expect(press('Ctrl', 'KeyS', 'ы')).toContain('Mod-s');
  expect(press('Ctrl Alt', 'KeyB', 'и')).toContain('Mod-Alt-b');
});

test.each([
  ['Linux', 'AltGraph', 'KeyQ', '@'],
  ['Win32', 'Ctrl Alt AltGraph', 'KeyE', '€'],
  ['Win32', 'Ctrl Alt', 'KeyE', '€'],
  ['Win32', 'Ctrl Alt', 'Digit8', '['],
  ['Win32', 'Ctrl Alt', 'Digit2', '²'],
  ['Win32', 'Ctrl Alt', 'KeyM', 'µ'],
  ['Win32', 'Ctrl Alt', 'Digit2', 'Dead'],
  ['Win32', 'Ctrl Alt Shift', 'KeyS', 'Ś'],
])('on %s, %s with %s types %s', (platform, held, code, key) => {
  on(platform);
  expect(press(held, code, key)).toEqual([]);
});

test('Ctrl with Alt is a shortcut on Windows where it types nothing', () => {
  on('Win32');
  expect([press('Ctrl Alt', 'KeyE', 'e'), press('Ctrl Alt', 'BracketLeft', '[')]).toEqual([
    ['Mod-Alt-e'],
    ['Mod-Alt-['],
  ]);
});

test('a key that an input method has is no shortcut, also in Safari’s order of events', () => {
  expect(press('', 'Escape', 'Escape', { isComposing: true })).toEqual([]);
  expect(press('', 'Escape', 'Escape', { keyCode: 229 })).toEqual([]);
});

describe('on a Mac', () => {
  test.each([
    [{ key: 'Alt-n' }, 'Mod-Ctrl-n'],
    [{ key: 'Alt-Shift-A' }, 'Mod-Ctrl-Shift-a'],
    [{ key: 'Mod-k Alt-0' }, 'Mod-k Mod-Ctrl-0'],
    [{ key: 'Alt-ArrowUp' }, 'Alt-ArrowUp'],
    [{ key: 'Ctrl-Alt-n' }, 'Ctrl-Alt-n'],
    [{ key: 'Mod-h' }, undefined],
    [{ key: 'Alt-q' }, undefined],
    [{ key: 'Mod-h', mac: 'Cmd-Alt-f' }, 'Mod-Alt-f'],
    [{ key: 'F4', mac: null }, undefined],
  ])('the default %j is %s', (binding, key) => {
    on('MacIntel');
    expect(platformKeyOf(binding)).toBe(key);
    on('Linux');
    expect(platformKeyOf(binding)).toBe(normalizeKey(binding.key));
  });

  test('neither a key that types nor one that the system keeps can be chosen', () => {
    on('MacIntel');
    expect(['Alt-e', 'Mod-h', 'Mod-k Mod-w', 'Mod-k e'].map(objectionToKey)).toEqual([
      'That key is needed for typing; add Cmd or Ctrl.',
      'The system keeps ⌘H for itself.',
      'The browser keeps ⌘W for itself.',
      undefined,
    ]);
  });
});
