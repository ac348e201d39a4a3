import type { KeyBinding } from '@shoal/core';

const isMac = (): boolean => typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.platform);

const modifierOrder = ['Mod', 'Ctrl', 'Meta', 'Shift', 'Alt'];

/** What the keys of a US keyboard give unshifted, for those whose `code` does not spell it. */
const punctuation: Readonly<Record<string, string>> = {
  Backquote: '`',
  Backslash: '\\',
  BracketLeft: '[',
  BracketRight: ']',
  Comma: ',',
  Equal: '=',
  Minus: '-',
  Period: '.',
  Quote: "'",
  Semicolon: ';',
  Slash: '/',
};

function spell(modifiers: readonly string[], name: string): string {
  const platformMod = isMac() ? 'Meta' : 'Ctrl';
  const held = modifiers.map((modifier) => (modifier === platformMod ? 'Mod' : modifier));
  const key = name === ' ' ? 'Space' : name.length === 1 ? name.toLowerCase() : name;
  return [...modifierOrder.filter((modifier) => held.includes(modifier)), key].join('-');
}

const partsOf = (key: string): string[] => key.split(/-(?!$)/);

/** The presses of a sequence. A space at the very end is the space bar. */
const pressesOf = (key: string): string[] => key.split(/ +(?=\S)/);

/**
 * Spells a key or a sequence of keys in one way only, so that two can be compared: `Alt-Ctrl-S` is `Mod-Alt-s`, except
 * on a Mac.
 */
export function normalizeKey(key: string): string {
  return pressesOf(key).map(normalizePress).join(' ');
}

function normalizePress(key: string): string {
  const parts = partsOf(key);
  const name = parts.pop()!;
  return spell(
    parts.map((part) => (part === 'Cmd' ? 'Meta' : part === 'Control' ? 'Ctrl' : part)),
    name,
  );
}

/** What a Mac does with these keys, such as hiding the application, cannot be prevented. */
const keptByMac = /^Mod-([hmq`]|Space|Tab|Alt-[dhm]|Ctrl-([dfq]|Space)|Shift-[q345])$/;

/** Option with a key that types a character. */
const typesOnMac = /^(Shift-)?Alt-(.|Space)$/;

/** The normalised default key of a binding on this platform, if it has one here. */
export function platformKeyOf({ key, mac }: Pick<KeyBinding, 'key' | 'mac'>): string | undefined {
  if (!isMac()) return normalizeKey(key);
  if (mac !== undefined) return typeof mac === 'string' ? normalizeKey(mac) : undefined;
  const presses = pressesOf(normalizeKey(key)).map((press) => press.replace(typesOnMac, 'Mod-Ctrl-$1$2'));
  return presses.some((press) => keptByMac.test(press)) ? undefined : presses.join(' ');
}

export const isModifier = ({ key }: KeyboardEvent): boolean => /^(Control|Shift|Alt|AltGraph|Meta)$/.test(key);

/** Whether an input method has the key. Safari ends the composition first, and only the key code gives it away. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** Whether AltGr types a character. Windows takes Ctrl with Alt for it too, and then only the character tells. */
function typesWithAltGr(event: KeyboardEvent): boolean {
  if (isMac()) return false;
  if (event.getModifierState('AltGraph')) return true;
  const { key, code, ctrlKey, altKey, shiftKey } = event;
  if (!ctrlKey || !altKey || !globalThis.navigator?.platform.startsWith('Win')) return false;
  // A Russian or Greek letter is on the key itself; a Latin one with an accent, and any sign outside ASCII, is not.
  if (/^(Dead|(?![ -~])[\p{Script=Latin}\P{L}]|µ)$/u.test(key)) return true;
  return !shiftKey && /^[@#$&<>{}[\]|\\~^`]$/.test(key) && key !== punctuation[code];
}

/** The normalised keys that a key press can stand for, likeliest first. A bare modifier stands for none. */
export function keysOf(event: KeyboardEvent): string[] {
  const { key, code } = event;
  if (!key || isModifier(event) || isComposing(event) || typesWithAltGr(event)) return [];
  const unshifted = [event.ctrlKey && 'Ctrl', event.metaKey && 'Meta', event.altKey && 'Alt'].filter(
    (name) => name !== false,
  );
  const held = event.shiftKey ? [...unshifted, 'Shift'] : unshifted;
  const keys = [spell(held, key)];
  if (event.shiftKey && /^[^\p{L}\s]$/u.test(key)) keys.push(spell(unshifted, key));
  // Shift, a Mac's Option key and non-Latin layouts all hide which key it was.
  const physical = punctuation[code] ?? /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  const isDisguised = key === 'Dead' || key > '~' || (event.shiftKey && !/^[a-z]$/i.test(key));
  if (physical && unshifted.length > 0 && isDisguised) keys.unshift(spell(held, physical));
  return keys;
}

/** Writes a key as the platform's menus do: `Ctrl+Shift+S` or `⌘⇧S`, and a sequence as `Ctrl+K Ctrl+C`. */
export function formatKey(key: string): string {
  const symbols: Readonly<Record<string, string>> = isMac()
    ? { Mod: '⌘', Ctrl: '⌃', Shift: '⇧', Alt: '⌥' }
    : { Mod: 'Ctrl' };
  const format = (press: string): string =>
    partsOf(press)
      .map((part) => symbols[part] ?? (part.length === 1 ? part.toUpperCase() : part.replace(/^Arrow/, '')))
      .join(isMac() ? '' : '+');
  return pressesOf(normalizeKey(key)).map(format).join(' ');
}

/** Says why a normalised key or sequence cannot be bound, if it cannot. */
export function objectionToKey(key: string): string | undefined {
  const presses = pressesOf(key);
  for (const press of presses) {
    if (/^Mod-(Shift-)?[ntw]$/.test(press)) return `The browser keeps ${formatKey(press)} for itself.`;
    if (isMac() && keptByMac.test(press)) return `The system keeps ${formatKey(press)} for itself.`;
  }
  const first = presses[0]!;
  if (!/^(Shift-)?(.|Space)$/.test(first) && !(isMac() && typesOnMac.test(first))) return undefined;
  return `That key is needed for typing; add ${isMac() ? 'Cmd or Ctrl' : 'Ctrl or Alt'}.`;
}
