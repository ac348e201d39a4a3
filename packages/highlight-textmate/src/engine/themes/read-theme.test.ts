import { readdirSync, readFileSync } from 'node:fs';
import { styleNames } from '@shoal/highlight';
import { luminanceOf } from '@shoal/highlight/rules';
import { expect, test } from 'vitest';
import { vscodeTheme } from './read-theme.js';

const files: Record<string, string> = {
  '/t/base.json': `{
    "colors": { "editor.background": "#012", "editor.foreground": "#eeeeee", "sideBar.background": "#ffffff" },
    "tokenColors": [
      { "scope": "keyword.operator", "settings": { "foreground": "#00ff00" } },
      { "scope": ["keyword", "comment"], "settings": { "foreground": "#ff0000", "fontStyle": "bold italic" } },
    ]
  }`,
  '/t/old.tmTheme': `<plist><dict><key>settings</key><array>
    <dict><key>settings</key><dict><key>background</key><string>#FFFFF0</string></dict></dict>
    <dict><key>scope</key><string>string</string><key>settings</key><dict><key>foreground</key><string>#008800</string></dict></dict>
  </array></dict></plist>`,
  '/t/loop.json': '{ "include": "loop.json" }',
};
const read = (path: string) => (files[path] ? Promise.resolve(files[path]) : Promise.reject(new Error('no such file')));
const themeOf = (text: string) => vscodeTheme(text, { path: '/t/deep-color-theme.json', read });

test('a theme lies on top of what it includes, and the longer scope wins', async () => {
  const theme = await themeOf(`{ // Deep water
    "include": "./base.json", "tokenColors": [{ "scope": "string, comment", "settings": { "foreground": "#00f", "fontStyle": "" } }] }`);
  expect(theme).toMatchObject({ title: 'deep', type: 'dark', colors: { background: '#001122', text: '#eeeeee' } });
  expect(theme.styles).toMatchObject({
    keyword: { color: '#ff0000', bold: true, italic: true },
    operator: { color: '#00ff00', bold: true },
    comment: { color: '#0000ff', italic: false },
    function: { color: '#eeeeee' },
  });
  expect(Object.keys(theme.styles)).toEqual(styleNames);
});

test('the token colours may be in a .tmTheme', async () => {
  const theme = await themeOf('{ "tokenColors": "old.tmTheme" }');
  expect(theme).toMatchObject({
    type: 'light',
    colors: { background: '#fffff0' },
    styles: { string: { color: '#008800' } },
  });
});

test.each([
  ['{\n "include": "gone.json" }', '/t/deep-color-theme.json:2:13: gone.json cannot be included: no such file'],
  ['{ "include": "loop.json" }', '/t/loop.json:1:14: the theme includes itself'],
  ['{ "tokenColors": 1 }', ':1:18: "tokenColors" must be a list'],
  ['{ "name": "a" }', 'a theme needs'],
])('%j is refused with the place of its fault', async (text, message) => {
  await expect(themeOf(text)).rejects.toThrow(message);
});

test('in every theme of tm-themes, text is about as readable in the window as in the editor', async () => {
  const folder = 'node_modules/tm-themes/themes';
  const contrast = (a: string, b: string) =>
    Math.exp(Math.abs(Math.log((luminanceOf(a) + 0.05) / (luminanceOf(b) + 0.05))));
  for (const name of readdirSync(folder)) {
    const { colors } = await vscodeTheme(readFileSync(`${folder}/${name}`, 'utf8'));
    const least = Math.min(4.5, 0.8 * contrast(colors.text!, colors.background!));
    for (const ink of [colors.text!, colors.muted!, colors.accent!])
      expect(contrast(ink, colors.surface!), name).toBeGreaterThanOrEqual(least);
    expect(contrast(colors.text!, colors.raised!), name).toBeGreaterThanOrEqual(least);
    expect(contrast(colors['on-accent']!, colors.accent!), name).toBeGreaterThanOrEqual(4.5);
  }
});
