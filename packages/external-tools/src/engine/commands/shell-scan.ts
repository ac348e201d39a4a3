import { takesOtherScript, takesShellScript } from './interpreters.js';

/** A place in a command where an environment variable's value is to stand. */
export interface Slot {
  readonly variable: string;
  /** The value is one that the user may mean as code for `sed`, `perl` and the like. */
  readonly mayBeScript: boolean;
}

export interface ScannedScript {
  readonly script: string;
  /** The words of each simple command, unquoted and without redirections. What is not literal is {@link unknown}. */
  readonly commands: readonly (readonly string[])[];
  /** The variables in a word that a further shell or another interpreter reads as code. */
  readonly reread: ReadonlySet<string>;
}

export const unknown = '\0';

/** The top level, or what stands in parentheses or backquotes, where quoting starts afresh. */
interface Level {
  readonly closer: string;
  readonly isArithmetic: boolean;
  quote: '' | '"' | "'";
  words: string[];
  word: string | undefined;
  isRedirection: boolean;
}

const newLevel = (closer: string, isArithmetic: boolean): Level => ({
  closer,
  isArithmetic,
  quote: '',
  words: [],
  word: undefined,
  isRedirection: false,
});

/**
 * Writes each slot as a reference to its variable, quoted to suit the place. The shell never parses a variable's
 * value, so even where this scan misjudges the place, the value cannot become code.
 */
export function scanScript(parts: readonly (string | Slot)[]): ScannedScript {
  const units = parts.flatMap<string | Slot>((part) => (typeof part === 'string' ? part.split('') : part));
  const levels = [newLevel('', false)];
  const commands: string[][] = [];
  const reread = new Set<string>();
  let level = levels[0]!;
  let script = '';
  let isComment = false;

  const extendWord = (text: string): void => void (level.word = (level.word ?? '') + text);
  function endWord(): void {
    if (level.word === undefined) return;
    if (!level.isRedirection) level.words.push(level.word);
    level.word = undefined;
    level.isRedirection = false;
  }
  function endCommand(): void {
    endWord();
    if (level.words.length > 0 && !level.isArithmetic) commands.push(level.words);
    level.words = [];
  }
  function enter(closer: string, isArithmetic: boolean): void {
    extendWord(unknown);
    levels.push((level = newLevel(closer, isArithmetic || level.isArithmetic)));
  }
  function leave(): void {
    endCommand();
    levels.pop();
    level = levels.at(-1)!;
  }

  function writeSlot({ variable, mayBeScript }: Slot): void {
    // Bash evaluates a variable's value there, command substitutions included.
    if (level.isArithmetic) throw new Error('a placeholder cannot stand in an arithmetic expression');
    const isCode = ({ words, word = '', isRedirection }: Level): boolean =>
      !isRedirection && (takesShellScript(words) || (!mayBeScript && takesOtherScript(words, word)));
    if (levels.some(isCode)) reread.add(variable);
    const reference = `\${${variable}}`;
    script += level.quote === '"' ? reference : `${level.quote}"${reference}"${level.quote}`;
    extendWord(unknown);
  }

  function readUnquoted(character: string, previous: unknown): void {
    if (character === level.closer) leave();
    else if (character === '"' || character === "'") {
      level.quote = character;
      extendWord('');
    } else if (character === '(') enter(')', previous === '(');
    else if (character === '#' && level.word === undefined) isComment = true;
    else if (character === '<' || character === '>') {
      if (/^\d+$/.test(level.word ?? '')) level.word = undefined;
      endWord();
      level.isRedirection = true;
    } else if (character === ' ' || character === '\t') endWord();
    else if (!';&|\n'.includes(character)) extendWord('$*?[~'.includes(character) ? unknown : character);
    else if (previous !== '<' && previous !== '>') endCommand();
  }

  for (let at = 0; at < units.length; at++) {
    const [previous, unit, next] = [units[at - 1], units[at]!, units[at + 1]];
    if (typeof unit !== 'string') {
      writeSlot(unit);
      continue;
    }
    // Written out, these would act on the reference instead of on the value's first character.
    if (typeof next === 'object' && level.quote !== "'" && (unit === '\\' || unit === '$')) {
      if (level.quote === '"' || unit === '$') script += `\\${unit}`;
      continue;
    }
    script += unit;
    if (isComment && unit !== '\n') continue;
    isComment = false;
    if (unit === level.quote) level.quote = '';
    else if (level.quote === "'") extendWord(unit);
    else if (unit === '\\' && typeof next === 'string') {
      script += next;
      if (next !== '\n') extendWord(next);
      at++;
    } else if (unit === '`' && level.closer !== '`') enter('`', false);
    else if (level.quote === '') readUnquoted(unit, previous);
    else if (unit === '(' && previous === '$' && level.word?.endsWith(unknown)) enter(')', false);
    else extendWord(unit === '$' ? unknown : unit);
  }
  endCommand();
  return { script, commands, reread };
}
