import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelsOf, darkThemeBackground, darkThemeText, hexOf, luminanceOf } from './colours.js';

const channel = fc.integer({ min: 0, max: 255 });
const colour = fc.tuple(channel, channel, channel).map(hexOf);
const contrast = (text: string, background: string) => (luminanceOf(text) + 0.05) / (luminanceOf(background) + 0.05);

test('in the dark theme every fixed colour is readable on the page, and on every fixed background', () => {
  const isReadable = fc.property(colour, colour, (text, background) => {
    for (const under of ['#171b21', darkThemeBackground(background)])
      expect(contrast(darkThemeText(text), under)).toBeGreaterThanOrEqual(4.5);
  });
  fc.assert(isReadable, { seed: 4, numRuns: 1000 });
});

test('black becomes white, and navy stays blue', () => {
  const [red, green, blue] = channelsOf(darkThemeText('#000080'));
  expect([darkThemeText('#000000'), red === green, blue - red > 60]).toEqual(['#ffffff', true, true]);
});
