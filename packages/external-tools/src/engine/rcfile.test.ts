import { existsSync, readFileSync } from 'node:fs';
import { writeFieldLine } from '@shoal/text';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCommand } from './commands/command.js';
import { parseOutput } from './output/parse-output.js';
import { readRcfile } from './rcfile.js';

const commandsOf = (entries: readonly { command: string }[]) => entries.map(({ command }) => command);

test('1.0 keeps its placeholders, and what it left alone does not become one', () => {
  const { browsers, tools, parsers } = readRcfile(String.raw`
browsers: Second:b %s:
browsers: First:a %s &:
external_commands: Stamp:date +%a-%c >> log:
external_commands: Tidy:cat '%s' | tidy > '%f':
outputbox: Grep:\<([^\\ ]+)\:([0-9]+):1:2:0:grep -n x '%s' %i:0:`);
  expect(browsers.map(({ name }) => name)).toEqual(['First', 'Second']);
  expect(commandsOf(tools)).toEqual([`cat '%s' | tidy > '%f'`, 'date +%%a-%%c >> log']);
  expect(parsers).toMatchObject([{ command: `grep -n x '%s' %%i`, showAll: false }]);
  expect(parseOutput('x\\ a.txt:3\nnothing', parsers[0]!)).toMatchObject([{ file: 'a.txt', line: 3 }]);
});

test('in 2.x %f stays the user’s own file, and %s stays text', () => {
  const { browsers, tools, parsers, skipped } = readRcfile(`
external_command: 3:Web:web %p:1:
external_command: 3:Other:other %u &:0:
external_command: 3:Mode:chmod a+x %f; printf %s x:0:
external_filter: 3:Blame:blame %f > %o:
external_filter: Early:up < %I > %O:
external_filter: 2:Off:|off|:
external_filter: 3:Long:a:b:
external_outputbox: 1:Lint:(.*):-1:-1:1:lint '%f'|:`);
  expect(commandsOf(browsers)).toEqual(['web %p', 'other %u &']);
  expect(tools.map(({ command, target }) => [command, target])).toEqual([
    ['up < %i > %f', 'selection'],
    ['blame %c%n > %f', 'document'],
    ['chmod a+x %s; printf %%s x', 'cursor'],
  ]);
  expect(commandsOf(parsers)).toEqual([`lint '%s'|`]);
  expect(skipped).toEqual([
    { line: 7, reason: '"Off" is disabled' },
    { line: 8, reason: 'it has 4 fields, not 3' },
  ]);
});

test('a 1.0 command without placeholders reaches the shell as it was written', () => {
  const command = fc.string({ unit: fc.constantFrom(...'%%%acnotY:'.split('')), minLength: 1 });
  fc.assert(
    fc.property(command, (text) => {
      const [tool] = readRcfile(writeFieldLine('external_commands', ['A', text])).tools;
      expect(parseCommand(tool!.command).script).toBe(text);
    }),
    { seed: 7 },
  );
});

const sample = new URL('../../../../../shared/bluefish-files/rcfile-2.2-external', import.meta.url);
test('every entry of a real rcfile can be used', ({ skip }) => {
  skip(!existsSync(sample), '../shared is missing');
  const { browsers, tools, parsers, skipped } = readRcfile(readFileSync(sample, 'utf8'));
  expect([browsers.length, tools.length, parsers.length, skipped]).toEqual([6, 16, 10, []]);
  expect(browsers[0]!.name).toBe('Default browser');
  for (const { command } of [...browsers, ...tools, ...parsers])
    expect(parseCommand(command).uses).not.toContain('SHOAL_RESULT');
  for (const parser of parsers) expect(parseOutput('', parser)).toEqual([]);
  const xmllint = parsers.find(({ name }) => name.startsWith('xmllint'))!;
  expect(parseOutput('a.xml:4: bad', xmllint)).toMatchObject([{ file: 'a.xml', line: 4, message: 'bad' }]);
});
