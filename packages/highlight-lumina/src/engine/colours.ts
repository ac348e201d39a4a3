import { hexOf, type FixedColour } from '@shoal/highlight/rules';
import { defaultColors } from './named-colours.js';

function literalColour(value: string): string | undefined {
  if (/^#[\da-f]{3}$/i.test(value)) return value.replace(/\w/g, '$&$&').toLowerCase();
  if (/^#([\da-f]{2}){3,4}$/i.test(value)) return `#${value.slice(-6).toLowerCase()}`;
  const channels = /^rgb\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)$/.exec(value)?.slice(1).map(Number);
  return channels?.every((channel) => channel <= 255) ? hexOf(channels) : undefined;
}

/** Reads a `foreground` or `background`. `chosen` holds the user's named colours. */
export function readColour(written: string, chosen: Readonly<Record<string, string>>): FixedColour | undefined {
  const value = written.trim();
  const name = /^colors\/(.+)/.exec(value)?.[1];
  if (name !== undefined && Object.hasOwn(defaultColors, name))
    return { name: value, hex: literalColour(chosen[name]?.trim() ?? '') ?? defaultColors[name]! };
  const hex = literalColour(value);
  return hex === undefined ? undefined : { name: hex, hex };
}
