const nameOf = (word: string): string => word.replace(/^.*[/\\]/s, '').replace(/\.exe$/i, '');

/** Whether the word that follows these is run by a shell. */
export function takesShellScript(words: readonly string[]): boolean {
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const runs = (pattern: RegExp): boolean => words.some((word) => pattern.test(nameOf(word)));
  // The shells of Windows read all further words as code, unless PowerShell is given a file.
  if (runs(/^cmd$/i) && has(/^\/[ck]/i)) return true;
  if (runs(/^(powershell|pwsh)$/i) && !has(/^-f(ile)?$/i)) return true;
  return has(/^(eval|ssh|watch)$/) || (runs(/^((ba|da|z|k)?sh|su)$/) && /^-[a-z]*c$/.test(words.at(-1)!));
}

/** Interpreters, and the option that their script follows or is joined to. */
const scriptOptions: readonly (readonly [program: RegExp, option: RegExp])[] = [
  [/^python[\d.]*$/, /^-[a-zA-Z]*c/],
  [/^(perl|ruby|lua)[\d.]*$/, /^-[\dalnpswW]*[eE]/],
  [/^node(js)?$/, /^(-p?e|-p|--eval=?|--print=?)/],
  [/^php[\d.]*$/, /^-r/],
  [/^g?sed$/, /^(-[nrEsuz]*e|--expression=?)/],
];

/** After one of these, the options are those of the user's own program. */
const namesProgram = (arg: string): boolean => /\.(py|pl|rb|lua|[cm]?js|php)$|^-m$/.test(arg);

/** Whether an operand after these arguments of `sed` or `awk` would be the first, which is the script. */
function isScriptNext(args: readonly string[]): boolean {
  const takesValue = (arg: string | undefined): boolean => arg === '-F' || arg === '-v';
  const givesScript = (arg: string): boolean => /^(-[nrEsuz]*[ef]|--file|--expression)/.test(arg);
  const isOption = (arg: string, index: number): boolean => arg.startsWith('-') || takesValue(args[index - 1]);
  return args.every(isOption) && !args.some(givesScript) && !takesValue(args.at(-1));
}

/** Whether a word that begins with `start`, and follows these words, is run by another interpreter. */
export function takesOtherScript(words: readonly string[], start: string): boolean {
  const [first = '', ...args] = words;
  if (/^(g?sed|[gmn]?awk)$/.test(nameOf(first)) && !start.startsWith('-') && isScriptNext(args)) return true;
  const last = words.at(-1) ?? '';
  return scriptOptions.some(([program, option]) => {
    const at = words.findIndex((word) => program.test(nameOf(word)));
    return at >= 0 && !words.slice(at).some(namesProgram) && (option.test(start) || option.exec(last)?.[0] === last);
  });
}
