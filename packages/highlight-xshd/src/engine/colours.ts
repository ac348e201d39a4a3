import { hexOf, type FixedColour } from '@shoal/highlight/rules';
import cssColours from 'color-name';

/** The system colours of Windows in its default, light scheme. */
const systemColours: Readonly<Record<string, string>> = {
  '#000000': 'ActiveCaptionText ControlText InactiveCaptionText InfoText MenuText WindowText Desktop',
  '#ffffff': 'Window HighlightText ButtonHighlight ControlLightLight',
  '#f0f0f0': 'Control ButtonFace Menu MenuBar',
  '#a0a0a0': 'ControlDark ButtonShadow',
  '#696969': 'ControlDarkDark',
  '#e3e3e3': 'ControlLight',
  '#6d6d6d': 'GrayText',
  '#0078d7': 'Highlight MenuHighlight',
  '#0066cc': 'HotTrack',
  '#ffffe1': 'Info',
  '#c8c8c8': 'ScrollBar',
  '#646464': 'WindowFrame',
  '#b4b4b4': 'ActiveBorder',
  '#f4f7fc': 'InactiveBorder',
  '#99b4d1': 'ActiveCaption',
  '#bfcddb': 'InactiveCaption',
  '#b9d1ea': 'GradientActiveCaption',
  '#d7e4f2': 'GradientInactiveCaption',
  '#ababab': 'AppWorkspace',
};

export const channelsOf = (hex: string): number[] => hex.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));

function systemColour(value: string): FixedColour | undefined {
  const [, name, percent = '100'] = /^SystemColors\.(\w+)(?:\*(\d{1,3}))?$/.exec(value) ?? [];
  const hex = Object.keys(systemColours).find((key) => systemColours[key]!.split(' ').includes(name!));
  if (!hex) return undefined;
  return {
    name: value,
    hex: hexOf(channelsOf(hex).map((full) => Math.min(255, Math.floor((full * Number(percent)) / 100)))),
  };
}

function namedColour(name: string): string | undefined {
  if (name === 'darkseagreen') return '#8fbc8b';
  return Object.hasOwn(cssColours, name) && !/grey|rebecca/.test(name) ? hexOf(cssColours[name]!) : undefined;
}

/**
 * Reads a colour, whose alpha stays in its name only. Gives `null` for `Transparent`, and `undefined` for what is no colour.
 * Only version 2 takes `#RGB`, `#ARGB`, and names in lower case.
 */
export function readColour(value: string, version: 1 | 2): FixedColour | null | undefined {
  if (value.startsWith('SystemColors.')) return systemColour(value);
  if (version === 1 && /^([a-z]|[A-Z]{2})/.test(value)) return undefined;
  const lower = value.toLowerCase();
  if (lower === 'transparent') return null;
  const long = version === 2 && /^#\w{3,4}$/.test(lower) ? lower.replace(/\w/g, '$&$&') : lower;
  const hex = /^#([\da-f]{2}){3,4}$/.test(long) ? `#${long.slice(-6)}` : namedColour(long);
  return hex === undefined ? undefined : { name: /^#(?!ff)\w{8}$/.test(long) ? long : hex, hex };
}
