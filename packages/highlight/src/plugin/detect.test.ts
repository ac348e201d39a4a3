import type { LanguageEntry } from '@shoal/core';
import { expect, test } from 'vitest';
import { byPreference, detectLanguage, firstLineOf } from './detect.js';
import { typeTable } from '../engine/file-types.js';

type Traits = Omit<LanguageEntry, 'id' | 'name' | 'load'>;

const entryOf = ([id, traits]: [string, Traits]): LanguageEntry => ({
  id,
  name: id,
  load: () => Promise.reject(),
  ...traits,
});

function detect(table: Record<string, Traits>, name: string, text = '', globs = '') {
  const entries = byPreference(Object.entries(table).map(entryOf));
  return detectLanguage(entries, { name, firstLine: firstLineOf(text) }, typeTable(globs))?.id;
}

test('an extension fits in any letter case, and a rule of its own can claim a name', () => {
  const table = { ini: { extensions: ['.ini'] }, make: { matchesName: (name: string) => name === 'Makefile' } };
  expect(['SETUP.INI', 'Makefile', 'mini'].map((name) => detect(table, name))).toEqual(['ini', 'make', undefined]);
});

test('a MIME type fits through the customary table, the MIME database, or an extension of its own', () => {
  const table = {
    xml: { mimeTypes: ['application/xml'] },
    svg: { mimeTypes: ['image/svg+xml'] },
    zig: { mimeTypes: ['text/x-zig'] },
    conf: { mimeTypes: ['text/plain?conf'] },
  };
  const globs = '# comment\n50:text/x-zig:*.zig\n';
  const names = ['a.svg', 'a.xsl', 'a.zig', 'a.conf', 'a.txt'];
  expect(names.map((name) => detect(table, name, '', globs))).toEqual(['svg', 'xml', 'zig', 'conf', undefined]);
});

test("the user's language comes first, then an installed one, then a built-in one, then a fallback", () => {
  const table: [string, Traits][] = [
    ['fallback', { extensions: ['.svg'], fallback: true }],
    ['built-in', { mimeTypes: ['image/svg+xml'] }],
    ['installed', { mimeTypes: ['application/xml'], origin: 'installed' }],
    ['user', { mimeTypes: ['application/xml'], origin: 'user' }],
  ];
  const winners = [1, 2, 3, 4].map((count) => detect(Object.fromEntries(table.slice(0, count)), 'a.svg'));
  expect(winners).toEqual(table.map(([id]) => id));
});

test('of two languages with one id only the preferred one is listed', () => {
  const entries = byPreference([entryOf(['c', {}]), entryOf(['c', { origin: 'user' }])]);
  expect(entries.map(({ origin }) => origin)).toEqual(['user']);
});

test.each([
  ['run', '#!/bin/bash\n', 'shell'],
  ['run', '\n\n#!/usr/bin/env -S PYTHONUTF8=1 python3.12 -u\r\n', 'python'],
  ['run.sh', '#!/usr/bin/python3\n', 'shell'],
  ['run', '#!/usr/bin/awk -f\n', 'awk'],
  ['run', '#!/usr/bin/unknown\n', undefined],
  ['feed', '<?xml version="1.0"?>', 'xml'],
  ['empty', '', undefined],
])('%s that begins with %j is %s', (name, text, wanted) => {
  const table = {
    shell: { mimeTypes: ['application/x-shellscript'] },
    python: { extensions: ['.py'] },
    xml: { extensions: ['.xml'] },
    awk: { matchesFirstLine: (line: string) => line.includes('awk') },
  };
  expect(detect(table, name, text)).toBe(wanted);
});
