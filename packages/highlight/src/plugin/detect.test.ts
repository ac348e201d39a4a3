import type { LanguageEntry } from '@shoal/core';
import { expect, test } from 'vitest';
import {
  bestForLength,
  byPreference,
  firstLineOf,
  fittingLanguages,
  languageWithId,
  withoutShadowed,
} from './detect.js';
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
  return bestForLength(fittingLanguages(entries, { name, firstLine: firstLineOf(text) }, typeTable(globs)), text.length)
    ?.id;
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

test("the user's language comes first, then one that was given the type, then the rest by quality and origin", () => {
  const xml = { mimeTypes: ['application/xml'] };
  const table: [string, Traits][] = [
    ['fallback', { extensions: ['.svg'], fallback: true }],
    ['outdated', { extensions: ['.svg'], origin: 'installed', quality: 20 }],
    ['grammar', { ...xml, quality: 80 }],
    ["a plugin's", xml],
    ['installed', { ...xml, origin: 'installed' }],
    ['assigned', { assignedTypes: { extensions: ['.svg'] }, quality: 20 }],
    ['user', { ...xml, origin: 'user', quality: 1 }],
  ];
  const winners = table.map((_, last) => detect(Object.fromEntries(table.slice(0, last + 1)), 'a.svg'));
  expect(winners).toEqual(table.map(([id]) => id));
});

test('an id belongs to the earliest origin, and another language with it is listed only under its second id', () => {
  const own = entryOf(['c', { secondId: 'own c', quality: 50 }]);
  const installed = entryOf(['c', { origin: 'installed', quality: 20 }]);
  const listed = (...entries: LanguageEntry[]) => withoutShadowed(byPreference(entries));
  expect(listed(entryOf(['c', {}]), installed)).toEqual([installed]);
  expect(listed(own, installed)).toEqual([{ ...own, id: 'own c' }, installed]);
  expect(languageWithId(listed(own), 'own c')).toBe(own);
});

test('a text that is too long for the best language goes to the best that suits large files, if there is one', () => {
  const grammar = { extensions: ['.py'], quality: 80, maxLength: 20 };
  const slow = { extensions: ['.py'], quality: 60 };
  const table = { grammar, slow, scanner: { mimeTypes: ['text/x-python'], quality: 50, suitsLargeFiles: true } };
  const long = '#!/bin/python3\n'.repeat(2);
  expect([detect(table, 'a.py', 'x'.repeat(20)), detect(table, 'a.py', long), detect(table, 'run', long)]).toEqual([
    'grammar',
    'scanner',
    'scanner',
  ]);
  expect(detect({ grammar, slow }, 'a.py', long)).toBe('grammar');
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
