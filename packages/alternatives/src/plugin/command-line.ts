import { defineCliCommand, usageError, type CliCommand, type Files } from '@shoal/core';
import { decodeFile, encodeText, looksBinary } from '@shoal/text';
import { defaultHead } from '../engine/directives.js';
import { resolveAlternatives } from '../engine/resolve.js';

function countFrom(option: string, value: string | undefined): number {
  if (value === undefined) throw usageError(`--${option} is needed`);
  if (!/^0*[1-9]\d{0,14}$/.test(value)) throw usageError(`--${option} takes a whole number from 1, not "${value}"`);
  return Number(value);
}

export function alternativesCommand(files: Files): CliCommand {
  return defineCliCommand({
    name: 'alternatives',
    summary: 'Prints a file, or standard input, with one alternative kept of each directive.',
    operands: '[FILE]',
    options: {
      select: { value: 'N', description: 'Which alternative to keep, counted from 1' },
      total: { value: 'N', description: 'How many alternatives each directive has' },
      head: { value: 'TEXT', description: `What starts a directive; the default is ${defaultHead}` },
    },
    async run({ options, operands, resolvePath, readInput, print, warn }) {
      const [select, total] = [countFrom('select', options.select), countFrom('total', options.total)];
      if (options.head === '') throw usageError('--head must not be empty');
      if (operands.length > 1) throw usageError('only one file can be given');
      const [name = '-'] = operands;
      const sourceName = name === '-' ? '<stdin>' : name;
      const bytes = await (name === '-' ? readInput() : files.read(resolvePath(name)));
      if (looksBinary(bytes)) throw new Error(`${sourceName} does not look like text`);
      const file = await decodeFile(bytes, { name });
      // A delimiter is one character, and as in the editor a line end counts as one.
      const isCrLf = file.text.includes('\r\n') && !/(?<!\r)\n/.test(file.text);
      const source = isCrLf ? file.text.replaceAll('\r\n', '\n') : file.text;
      const { text, malformed } = resolveAlternatives(source, { select, total, head: options.head, sourceName });
      print(encodeText(isCrLf ? text.replaceAll('\n', '\r\n') : text, file));
      if (malformed) warn(malformed.message);
      else if (select > total) warn(`there is no alternative ${select} of ${total}, so nothing was resolved`);
      return malformed ? 1 : 0;
    },
  });
}
