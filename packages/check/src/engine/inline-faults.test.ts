import { Text } from '@codemirror/state';
import type { Fault } from '@shoal/text';
import { expect, test } from 'vitest';
import { faultDiagnostics } from './inline-faults.js';

const doc = Text.of(['<!ENTITY a SYSTEM "words.inc">', '  <wrong here="1"/>']);
const fault = (path: string, line: number, column: number): Fault => ({
  path,
  line,
  column,
  message: 'no',
  severity: 'error',
});

test.each([
  [2, 3, '<wrong'],
  [2, 10, 'here'],
  [2, 14, '='],
  [99, 99, ''],
])('a fault at %i:%i marks "%s"', (line, column, marked) => {
  const [{ from, to }] = faultDiagnostics(doc, [fault('/a', line, column)], { path: '/a' }) as [
    { from: number; to: number },
  ];
  expect(doc.sliceString(from, to)).toBe(marked);
});

test('a fault in an included file marks the name of that file, and says where it lies', () => {
  expect(faultDiagnostics(doc, [fault('/words.inc', 7, 2)], { path: '/a' })).toMatchObject([
    { from: 19, to: 28, message: 'words.inc:7:2: no' },
  ]);
});
