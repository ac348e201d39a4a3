import type { CliCommand } from '@shoal/core';
import type { OptionTable } from './arguments.js';

function table(heading: string, rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.length === 0
    ? ''
    : `\n${heading}:\n${rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}\n`).join('')}`;
}

/** The help for one command; that of the default command lists the others. */
export function helpText(
  program: string,
  command: CliCommand,
  options: OptionTable,
  all: readonly CliCommand[],
): string {
  const usage = [program, command.name, '[OPTION...]', command.operands].filter(Boolean).join(' ');
  const others = command.name ? [] : all.filter(({ name }) => name).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return [
    `Usage: ${usage}\n`,
    others.length > 0 ? `       ${program} COMMAND [OPTION...]\n` : '',
    `\n${command.summary}\n`,
    table(
      'Commands',
      others.map(({ name, summary }) => [name, summary]),
    ),
    table(
      'Options',
      Object.entries(options).map(([name, { value, description }]) => [
        `--${name}${value ? ` ${value}` : ''}`,
        description,
      ]),
    ),
  ].join('');
}
