type Channels = readonly [red: number, green: number, blue: number];

/** Reads `#rrggbb` as red, green and blue, each from 0 to 255. */
export const channelsOf = (hex: string): Channels =>
  [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as unknown as Channels;

/** Writes red, green and blue, each from 0 to 255, as `#rrggbb`. */
export const hexOf = (channels: readonly number[]): string =>
  `#${channels.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;

/** Relative luminance, as WCAG defines it. */
export function luminanceOf(hex: string): number {
  const linear = channelsOf(hex).map((value) =>
    value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * linear[0]! + 0.7152 * linear[1]! + 0.0722 * linear[2]!;
}

/** Whether white is easier to read on `#rrggbb` than black. */
export const isDark = (hex: string): boolean => luminanceOf(hex) < 0.18;

/** Mirrors the lightness and keeps hue and saturation: black becomes white, and navy a pale blue. */
function mirrored(hex: string): string {
  const channels = channelsOf(hex);
  const shift = 255 - Math.max(...channels) - Math.min(...channels);
  return hexOf(channels.map((value) => value + shift));
}

function mixUntil(hex: string, target: number, isEnough: (luminance: number) => boolean): string {
  for (let share = 0; ; share += 1 / 32) {
    const mixed = hexOf(channelsOf(hex).map((value) => value + (target - value) * share));
    if (isEnough(luminanceOf(mixed))) return mixed;
  }
}

/** Any text colour and any background within these bounds have a contrast of at least 4.5. */
const [brightestBackground, dimmestText] = [0.04, 0.36];

/** What a text colour that was chosen for a light page becomes on a dark one. */
export const darkThemeText = (hex: string): string =>
  mixUntil(isDark(hex) ? mirrored(hex) : hex, 255, (luminance) => luminance >= dimmestText);

/** What a background that was chosen for a light page becomes on a dark one. */
export const darkThemeBackground = (hex: string): string =>
  mixUntil(isDark(hex) ? hex : mirrored(hex), 0, (luminance) => luminance <= brightestBackground);
