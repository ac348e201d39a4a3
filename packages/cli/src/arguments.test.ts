import { expect, test } from 'vitest';
import { parseArguments, type OptionTable } from './arguments.js';

const table: OptionTable = {
  write: { description: '' },
  help: { description: '' },
  format: { value: 'NAME', description: '' },
  arg: { value: 'TEXT', multiple: true, description: '' },
};
const parse = (line: string, lenient?: boolean) => parseArguments(line.split(' '), table, lenient);

test('an option that is not given is false, undefined or an empty list', () => {
  expect(parse('a').options).toStrictEqual({ write: false, help: false, format: undefined, arg: [] });
});

test('options and operands may be mixed, and the last value wins unless the option takes several', () => {
  expect(parse('--format html a --arg=1 -h --format=spans b --arg 2')).toEqual({
    options: { write: false, help: true, format: 'spans', arg: ['1', '2'] },
    operands: ['a', 'b'],
    firstOperandAt: 2,
  });
});

test('a value may be empty, or look like an option', () => {
  expect(parse('--arg --write --arg= --arg -1').options).toMatchObject({ arg: ['--write', '', '-1'], write: false });
});

test('all that follows -- is an operand, and never the name of a command', () => {
  expect(parse('-- --write -')).toMatchObject({ operands: ['--write', '-'], firstOperandAt: undefined });
});

test.each([
  ['--wirte', 'unknown option --wirte'],
  ['-x', 'unknown option -x'],
  ['--constructor', 'unknown option --constructor'],
  ['--format', '--format needs a value'],
  ['--write=yes', '--write takes no value'],
])('%s is a wrong call', (line, message) => {
  expect(() => parse(line)).toThrow(expect.objectContaining({ code: 'EUSAGE', message }));
});

test('a lenient reading passes over unknown options', () => {
  expect(parse('--other=1 --write a', true)).toMatchObject({ options: { write: true }, operands: ['a'] });
});
