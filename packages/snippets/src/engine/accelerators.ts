const modifiers: Readonly<Record<string, string>> = {
  control: 'Mod',
  primary: 'Mod',
  ctrl: 'Mod',
  ctl: 'Mod',
  super: 'Meta',
  meta: 'Meta',
  shift: 'Shift',
  shft: 'Shift',
  alt: 'Alt',
  mod1: 'Alt',
};
const gtkModifiers: Readonly<Record<string, string>> = { Mod: 'Control', Ctrl: 'Control', Meta: 'Super' };

const punctuation = `exclam ! quotedbl " numbersign # dollar $ percent % ampersand & apostrophe ' parenleft ( parenright )
  asterisk * plus + comma , minus - period . slash / colon : semicolon ; less < equal = greater > question ? at @
  bracketleft [ backslash \\ bracketright ] asciicircum ^ underscore _ grave \` braceleft { bar | braceright } asciitilde ~`;
const named = `space Space Return Enter BackSpace Backspace Page_Up PageUp Page_Down PageDown Left ArrowLeft Right ArrowRight
  Up ArrowUp Down ArrowDown Menu ContextMenu Home Home End End Insert Insert Delete Delete Tab Tab Escape Escape Pause Pause`;
const letters =
  'adiaeresis ä odiaeresis ö udiaeresis ü ssharp ß eacute é egrave è agrave à ccedilla ç ntilde ñ aring å';

/** Pairs of GTK's name and the browser's. */
const keyNames = Array.from(`${punctuation} ${named} ${letters}`.matchAll(/(\S+)\s+(\S+)/g), ([, gtk, key]) => ({
  gtk: gtk!,
  key: key!,
}));

const isFunctionKey = (name: string): boolean => /^F([1-9]|1[0-2])$/.test(name);

function keyNamed(name: string): string | undefined {
  if (/^F\d\d?$/.test(name)) return name;
  if (name.length === 1) return name.toLowerCase();
  if (/^U[\dA-F]{4}$/.test(name)) return String.fromCharCode(Number.parseInt(name.slice(1), 16));
  return keyNames.find(({ gtk }) => gtk === name)?.key;
}

/** The key binding for a GTK accelerator, unless it is unknown or would take a key that is needed for typing. */
export function keyOfAccelerator(accelerator: string | undefined): string | undefined {
  const [, prefix = '', name = ''] = /^((?:<\w+>)*)(.+)$/.exec(accelerator ?? '') ?? [];
  const held = (prefix.match(/\w+/g) ?? []).map((modifier) => modifiers[modifier.toLowerCase()]);
  const key = keyNamed(name);
  if (key === undefined || held.some((modifier) => typeof modifier !== 'string')) return undefined;
  const isFree = isFunctionKey(key) || held.some((modifier) => modifier !== 'Shift');
  return isFree ? [...['Mod', 'Meta', 'Shift', 'Alt'].filter((it) => held.includes(it)), key].join('-') : undefined;
}

/** The GTK accelerator for a key binding. */
export function acceleratorOfKey(binding: string): string {
  const held = binding.split(/-(?!$)/);
  const key = held.pop()!;
  const unicodeName = `U${key.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const name = keyNames.find((pair) => pair.key === key)?.gtk ?? (/^\w+$/.test(key) ? key : unicodeName);
  return held.map((modifier) => `<${gtkModifiers[modifier] ?? modifier}>`).join('') + name;
}
