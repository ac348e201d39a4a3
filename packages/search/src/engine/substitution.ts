import type { Pattern } from '@shoal/patterns';
import { controlCharacters, isLiteral, partsOf, plainText, refuseEscape, type Replacement } from './query.js';

/** Text, the index of a group in a match, or a change of case. */
type Step = string | number | { readonly caseChange: string };

const place = 'the replacement';

// A backslash and digits are a character if they start with 0 or are three octal digits, as in GLib.
const tokens = {
  'bluefish-1': /\\.?|[^\\]+/gsu,
  'bluefish-2': /\\(?:0[0-7]{1,3}|[0-7]{3}|0|\d\d?|g<\w+>|x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|.?)|[^\\]+/gsu,
};

function readOldEscape(escape: string, { indexOf }: Pattern): Step {
  return /\d/.test(escape) ? (indexOf(Number(escape[1]) + 1) ?? '') : '';
}

function readEscape(escape: string, { indexOf }: Pattern): Step {
  const body = escape.slice(1);
  if (/^(0\d+|\d{3}|x.+)$/.test(body)) {
    const code = body.startsWith('x') ? parseInt(body.replace(/[x{}]/g, ''), 16) : parseInt(body, 8);
    return code <= 0x10ffff ? String.fromCodePoint(code) : refuseEscape(escape, place);
  }
  const group = /^\d+$/.test(body) ? body : /^g<(\w+)>$/.exec(body)?.[1];
  if (group !== undefined) return indexOf(/^\d+$/.test(group) ? Number(group) : group) ?? '';
  return /^[ULEul]$/.test(body) ? { caseChange: body } : (controlCharacters[body] ?? refuseEscape(escape, place));
}

function changeCase(text: string, letter: string): string {
  return /u/i.test(letter) ? text.toUpperCase() : /l/i.test(letter) ? text.toLowerCase() : text;
}

function expandWithCase(steps: readonly Step[], match: RegExpExecArray): string {
  let [result, lasting, once] = ['', 'E', ''];
  for (const step of steps) {
    if (typeof step !== 'object') {
      const text = typeof step === 'string' ? step : (match[step] ?? '');
      const [first = ''] = once ? text : '';
      result += changeCase(first, once) + changeCase(text.slice(first.length), lasting);
      if (first) once = '';
    } else if (/[ul]/.test(step.caseChange)) once = step.caseChange;
    else lasting = step.caseChange;
  }
  return result;
}

/** The text to put in place of every match, or if that depends on the match, the function that gives it. */
export function compileSubstitution(
  options: Replacement,
  pattern: Pattern,
): string | ((match: RegExpExecArray) => string) {
  if (isLiteral(options)) return plainText(options.replacement, options.escapes, place);
  const { dialect = 'bluefish-2' } = options;
  const read = dialect === 'bluefish-1' ? readOldEscape : readEscape;
  const steps = partsOf(options.replacement).flatMap((part): Step[] =>
    typeof part === 'string'
      ? (part.match(tokens[dialect]) ?? []).map((token) => (token.startsWith('\\') ? read(token, pattern) : token))
      : [part.value],
  );
  if (steps.every((step) => typeof step === 'string')) return steps.join('');
  if (!steps.every((step) => typeof step !== 'object')) return (match) => expandWithCase(steps, match);
  return (match) => {
    let result = '';
    for (const step of steps) result += typeof step === 'string' ? step : (match[step] ?? '');
    return result;
  };
}
