import { parser } from '../compiling/pattern-parser.generated.js';

const perlEscape = /\\[dDwWsSbBnrtfvxAZzpPQE\d]/;
const literally = (syntax: string): string => `"${syntax}" is Perl syntax, and here stands for itself`;

/** What in a regex looks like Perl syntax and is not read as such, or is not closed. */
export function dialectFaults(source: string): string[] {
  const faults = new Set<string>();
  const cursor = parser.parse(source).cursor();
  while (cursor.next()) {
    const { name, from, to } = cursor;
    const text = source.slice(from, to);
    const escape = perlEscape.exec(text)?.[0];
    if (cursor.type.isError) faults.add('a "(" or "[" is not closed, or the pattern ends in a backslash');
    else if (name === 'Escape' && escape)
      faults.add(`"${escape}" is Perl syntax, and here matches a plain "${escape[1]}"`);
    else if (name === 'Class' && /\[:\w+:/.test(text)) faults.add('POSIX classes such as [:alpha:] do not exist here');
    else if (name === 'Class' && escape) faults.add(`"${escape}" in a class is a backslash and a plain "${escape[1]}"`);
    else if (name === 'Character') {
      const fault = characterFault(source, from, cursor.matchContext(['Alternative', 'Step']));
      if (fault) faults.add(fault);
    }
  }
  return [...faults];
}

function characterFault(source: string, at: number, isInGroup: boolean): string | undefined {
  const [before = '', character = ''] = [source[at - 1], source[at]];
  const count = /^\{\d+(,\d*)?\}/.exec(source.slice(at))?.[0];
  if (count) return literally(count);
  if (character === '?' && before === '(' && isInGroup) return literally('(?');
  if ('+*?'.includes(character) && before === ')')
    return `a group takes no quantifier, so this "${character}" stands for itself`;
  if ('+?'.includes(character) && /[+*?]/.test(before))
    return `"${before}${character}" is Perl syntax, and here the "${character}" stands for itself`;
  if (character === '(') return 'groups cannot be nested';
  if (character === '|' && at > 0 && at < source.length - 1) return '"|" outside a group stands for itself';
  const isAnchor = character === '^' ? at === 0 : character === '$' && at === source.length - 1;
  return isAnchor && source.length > 1 ? literally(character) : undefined;
}
