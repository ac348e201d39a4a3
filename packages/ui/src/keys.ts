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

/** Spells a key in one way only, so that two can be compared: `Alt-Ctrl-S` is `Mod-Alt-s`, except on a Mac. */
export function normalizeKey(key: string): string {
  const parts = partsOf(key);
  const name = parts.pop()!;
  return spell(
    parts.map((part) => (part === 'Cmd' ? 'Meta' : part === 'Control' ? 'Ctrl' : part)),
    name,
  );
}

/** The normalised keys that a key press can stand for, likeliest first. A bare modifier stands for none. */
export function keysOf(event: KeyboardEvent): string[] {
  const { key, code } = event;
  if (!key || /^(Control|Shift|Alt|AltGraph|Meta)$/.test(key) || event.isComposing) return [];
  const unshifted = [event.ctrlKey && 'Ctrl', event.metaKey && 'Meta', event.altKey && 'Alt'].filter(
    (name) => name !== false,
  );
  // AltGr types a character, though Windows reports it as Ctrl and Alt.
  if (!isMac() && event.getModifierState('AltGraph')) return [];
  const held = event.shiftKey ? [...unshifted, 'Shift'] : unshifted;
  const keys = [spell(held, key)];
  if (event.shiftKey && /^[^\p{L}\s]$/u.test(key)) keys.push(spell(unshifted, key));
  // Shift, a Mac's Option key and non-Latin layouts all hide which key it was.
  const physical = punctuation[code] ?? /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  const isDisguised = key === 'Dead' || key > '~' || (event.shiftKey && !/^[a-z]$/i.test(key));
  if (physical && unshifted.length > 0 && isDisguised) keys.unshift(spell(held, physical));
  return keys;
}

/** Writes a key as the platform's menus do: `Ctrl+Shift+S`, or `⌘⇧S`. */
export function formatKey(key: string): string {
  const symbols: Readonly<Record<string, string>> = isMac()
    ? { Mod: '⌘', Ctrl: '⌃', Shift: '⇧', Alt: '⌥' }
    : { Mod: 'Ctrl' };
  return partsOf(normalizeKey(key))
    .map((part) => symbols[part] ?? (part.length === 1 ? part.toUpperCase() : part.replace(/^Arrow/, '')))
    .join(isMac() ? '' : '+');
}

/** Says why a normalised key cannot be bound, if it cannot. */
export function objectionToKey(key: string): string | undefined {
  if (/^Mod-(Shift-)?[ntw]$/.test(key)) return `The browser keeps ${formatKey(key)} for itself.`;
  return /^(Shift-)?(.|Space)$/.test(key) ? 'That key is needed for typing; add Ctrl or Alt.' : undefined;
}
