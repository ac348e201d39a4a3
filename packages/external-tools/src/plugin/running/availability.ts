import type { ParsedCommand } from '../../engine/commands/command.js';

/** The first of a command's needs that no installed program meets. */
export const unmet = (
  programs: ParsedCommand['programs'],
  missing: ReadonlySet<string>,
): readonly string[] | undefined => programs.find((choices) => choices.every((program) => missing.has(program)));

export const describeMissing = (choices: readonly string[]): string => `${choices.join(' or ')} is not installed`;

export const needsDocument = ({ uses, pipesIn, output }: ParsedCommand): boolean =>
  pipesIn || output !== undefined || [...uses].some((variable) => variable !== 'SHOAL_ANSWER');
