import { bytesOfName } from '@shoal/text';
import { hasRawBytes } from '@shoal/text/system-path';

/** Shell code that sets a variable to any bytes. The dot keeps line breaks at the end, which `$(…)` would drop. */
function assignment(variable: string, value: string): string {
  const octal = Array.from(bytesOfName(value), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `${variable}=$(printf '${octal}.'); export ${variable}="\${${variable}%.}"; `;
}

/**
 * Node hands a program nothing but UTF-8. For a folder or variables that hold other bytes, this gives shell code to put
 * in front of the script, and the folder in which the shell can start.
 */
export function rawValues(
  folder: string,
  environment: Readonly<Record<string, string | undefined>>,
): { preamble: string; cwd: string } {
  const preamble = Object.entries(environment)
    .filter(([variable, value = '']) => /^[a-z_]\w*$/i.test(variable) && variable !== 'PWD' && hasRawBytes(value))
    .map(([variable, value]) => assignment(variable, value!))
    .join('');
  if (!hasRawBytes(folder)) return { preamble, cwd: folder };
  const enter = `${assignment('SHOAL_START', folder)}cd -- "$SHOAL_START" || exit; unset SHOAL_START; `;
  return { preamble: preamble + enter, cwd: '/' };
}

/** The same for a program with its arguments. A shell stands in front of it only if some value needs that. */
export function rawCommand(
  words: readonly string[],
  folder: string,
  environment: Readonly<Record<string, string | undefined>>,
): { words: readonly string[]; cwd: string } {
  const { preamble, cwd } = rawValues(folder, environment);
  if (!preamble && !words.some(hasRawBytes)) return { words, cwd };
  const collect = words.map((word) => `${assignment('SHOAL_WORD', word)}set -- "$@" "$SHOAL_WORD"; `).join('');
  return { words: ['/bin/sh', '-c', `${preamble}${collect}unset SHOAL_WORD; exec "$@"`], cwd };
}
