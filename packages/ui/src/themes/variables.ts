import type { ThemeLooks } from '@shoal/core';

/** The light and the dark theme, by the name that follows `--shoal-`. */
const defaults: Readonly<Record<string, string>> = {
  background: 'light-dark(#ffffff, #171b21)',
  surface: 'light-dark(#f5f7f9, #1d222a)',
  raised: 'light-dark(#ffffff, #252b35)',
  text: 'light-dark(#1d2530, #dbe1ea)',
  muted: 'light-dark(#566271, #9faaba)',
  border: 'light-dark(#e1e6ec, #2f3742)',
  'border-strong': 'light-dark(#c6ced8, #485260)',
  hover: 'light-dark(#1d253010, #ffffff12)',
  selected: 'light-dark(#dfecfb, #233a55)',
  accent: 'light-dark(#0b62c4, #74b6ff)',
  'on-accent': 'light-dark(#ffffff, #0c1826)',
  danger: 'light-dark(#bd2530, #ff8e8e)',
  warning: 'light-dark(#8f5b00, #edbb5a)',
  success: 'light-dark(#177a42, #63cf8e)',
  'active-line': 'light-dark(#0b62c408, #ffffff08)',
  'text-selection': 'light-dark(#cfe4fc, #263f5e)',
  match: 'light-dark(#f0c23c40, #f0c23c2c)',
  shadow: '0 8px 28px light-dark(#1d253029, #00000080)',
  monospace: "'JetBrains Mono', ui-monospace, 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace",
};

const either = (flag: boolean | undefined, on: string, off: string): string | undefined =>
  flag === undefined ? undefined : flag ? on : off;

/** The CSS variables that show a theme, by the name that follows `--shoal-`. */
export function variablesOf({ colors, styles = {} }: ThemeLooks): Map<string, string> {
  const variables = new Map(Object.entries(defaults));
  const set = (name: string, value: string | undefined): unknown => value && variables.set(name, value);
  for (const [name, colour] of Object.entries(colors ?? {})) set(name, colour);
  for (const [name, { color, background, bold, italic, underline }] of Object.entries(styles)) {
    set(`style-${name}`, color);
    set(`style-${name}-background`, background);
    set(`style-${name}-weight`, either(bold, '600', 'normal'));
    set(`style-${name}-slant`, either(italic, 'italic', 'normal'));
    set(`style-${name}-decoration`, either(underline, 'underline', 'none'));
  }
  return variables;
}
