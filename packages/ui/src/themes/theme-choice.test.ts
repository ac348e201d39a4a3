import { createKernel, themes, type Plugin, type Theme } from '@shoal/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { highContrast } from './high-contrast.js';
import { chooseThemes, type ThemeChoice } from './theme-choice.js';
import { variablesOf } from './variables.js';

async function start(load: Theme['load'], timeout?: number) {
  const page = { chosen: 'system', type: 'light' as Theme['type'] };
  let choice!: ThemeChoice;
  const sources = { chosen: () => page.chosen, pageType: () => page.type };
  const night: Theme = { id: 'night', title: 'Night', type: 'dark', load };
  const plugins: Plugin[] = [
    { id: 'shell', version: '1.0.0', activate: (context) => void (choice = chooseThemes(context, sources)) },
    { id: 'guest', version: '1.0.0', activate: ({ contribute }) => void contribute(themes, night) },
  ];
  const kernel = createKernel({ plugins, timeout });
  const problems: string[] = [];
  kernel.onProblem(({ message }) => problems.push(message));
  await kernel.start();
  onTestFinished(() => kernel.dispose());
  async function set(change: Partial<typeof page>) {
    Object.assign(page, change);
    await choice.update();
    return choice.current.id;
  }
  return { kernel, choice, problems, set };
}

test('the page decides until a theme is chosen, which is loaded once, at its first use', async () => {
  const load = vi.fn(() => ({ colors: { text: 'red' } }));
  const { choice, set } = await start(load);
  expect(choice.all.map(({ id }) => id)).toEqual(['light', 'dark', 'high-contrast', 'night']);
  expect([await set({}), await set({ type: 'dark' }), await set({ chosen: 'light' })]).toEqual([
    'light',
    'dark',
    'light',
  ]);
  expect(load).not.toHaveBeenCalled();
  for (const chosen of ['night', 'light', 'night']) await set({ chosen });
  expect([choice.current.colors, load.mock.calls.length]).toEqual([{ text: 'red' }, 1]);
});

test('a preview that loads late does not cover the next one, and ends in the chosen theme', async () => {
  let finish!: (looks: object) => void;
  const loading = new Promise<object>((resolve) => (finish = resolve));
  const { choice } = await start(() => loading);
  const slow = choice.preview('night');
  await choice.preview('high-contrast');
  finish({});
  await slow;
  expect(choice.current.id).toBe('high-contrast');
  await choice.preview(undefined);
  expect(choice.current.id).toBe('light');
});

test('a chosen theme goes and comes with its plugin', async () => {
  const { kernel, choice, set } = await start(() => ({}));
  await set({ chosen: 'night' });
  await kernel.setEnabled('guest', false);
  expect(choice.current.id).toBe('light');
  await kernel.setEnabled('guest', true);
  await expect.poll(() => choice.current.id).toBe('night');
});

test.each<[string, () => any, number?]>([
  ['JSON', () => JSON.parse('{')],
  ['longer than', () => new Promise(() => {}), 50],
  ['what it loads must be an object', () => {}],
  ['colors.text is not a colour: 5', () => ({ colors: { text: 5 } })],
  ['styles.keyword must be an object', () => ({ styles: { keyword: 'red' } })],
  ['Unrecognized extension', () => ({ extension: {} })],
])(
  'a theme that fails with “%s” is named, and the built-in one of its type stands in',
  async (cause, load, timeout) => {
    const { problems, set } = await start(load, timeout);
    expect([await set({ chosen: 'night' }), await set({})]).toEqual(['dark', 'dark']);
    expect(problems).toEqual([expect.stringMatching(`^The theme “Night” of "guest" failed: .*${cause}`)]);
  },
);

test('a theme sets only the variables that it names, and can take a style’s italics away', () => {
  const plain = variablesOf({});
  const themed = variablesOf({ colors: { text: 'red', muted: undefined }, styles: { comment: { italic: false } } });
  expect([...themed].filter(([name, value]) => plain.get(name) !== value)).toEqual([
    ['text', 'red'],
    ['style-comment-slant', 'normal'],
  ]);
});

test('all text of the high-contrast theme has a contrast of 7, on a selection too', () => {
  function luminance(hex: string): number {
    const linear = (share: number) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
    const [red, green, blue] = [1, 3, 5].map((at) => linear(parseInt(hex.slice(at, at + 2), 16) / 255));
    return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
  }
  const { text, muted, accent, danger, warning, success, selected, ...rest } = highContrast.colors!;
  const styles = Object.values(highContrast.styles!).map(({ color }) => color);
  expect(styles).toHaveLength(26);
  const isFaint = (colour: string | undefined) =>
    [rest.background, selected, rest['text-selection']].some(
      (ground) => (luminance(colour!) + 0.05) / (luminance(ground!) + 0.05) < 7,
    );
  expect([text, muted, accent, danger, warning, success, ...styles].filter(isFaint)).toEqual([]);
});
