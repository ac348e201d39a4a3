import { unknown, type ScannedScript } from './shell-scan.js';

const builtIns =
  /^(:|}|cd|pwd|echo|printf|test|true|false|exit|read|set|unset|export|shift|trap|wait|kill|umask|ulimit|eval|getopts|readonly|times)$/;
const prefixes = /^(!|\{|exec|\w+=.*)$/s;
/** After these, only running the script would tell which programs it needs. */
const undecidable = /^(if|case|for|while|until|function|alias|command|type|hash|which|source|\.|PATH=.*)$/s;

/** The programs that a script cannot do without, as far as its text shows. Of each inner list it needs one. */
export function requiredPrograms({ script, commands }: ScannedScript): string[][] {
  const definesMore =
    /\(\s*\)|<</.test(script) || commands.some((words) => words.some((word) => word.startsWith('PATH=')));
  const leading = commands.flatMap((words) => words.find((word) => !prefixes.test(word)) ?? []);
  if (definesMore || leading.some((word) => undecidable.test(word))) return [];
  // A path further on may name what an earlier command has just built.
  const programs = leading.filter(
    (word, index) =>
      word !== '' &&
      !word.includes(unknown) &&
      !builtIns.test(word) &&
      (!word.includes('/') || (index === 0 && word[0] === '/')),
  );
  const distinct = [...new Set(programs)];
  return script.includes('||') && distinct.length > 0 ? [distinct] : distinct.map((program) => [program]);
}

/** Words of the shell's grammar, and programs that run another and pass on its status, with their options. */
const beforeProgram = /^(then|else|do|fi|done|esac|}|env|command|time|nice|nohup|timeout|-.*|\d+[smh]?)$/s;

/** The program whose exit status is that of the script, as far as its text shows. */
export function lastProgram({ commands }: ScannedScript): string | undefined {
  const namesProgram = (word: string): boolean =>
    word !== unknown && !prefixes.test(word) && !beforeProgram.test(word.replace(/^\/.*\//, ''));
  return commands.flatMap((words) => words.find(namesProgram) ?? []).at(-1);
}
