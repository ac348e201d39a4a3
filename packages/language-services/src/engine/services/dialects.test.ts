import { expect, test } from 'vitest';
import { dialectOf, dialectOfText } from './dialects.js';

test.each([
  ['/a/deep-color-theme.json', '{}', 'jsonc'],
  ['/a/tank.tmLanguage.json', '{}', 'jsonc'],
  ['/a/language-configuration.json', '{}', 'jsonc'],
  ['/a/deep.json', '{ "tokenColors": [] }', 'jsonc'],
  ['/a/tank.json', '{ "scopeName": "source.tank" }', 'jsonc'],
  ['/a/words.json', '["tokenColors"]', 'json'],
  ['/a/page.html', '"tokenColors": 1', 'html'],
])('%s with %s is checked as %s', (path, text, dialect) => {
  expect(dialectOfText(dialectOf(path)!, text)).toBe(dialect);
});
