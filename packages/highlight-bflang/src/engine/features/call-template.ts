/** A name with something between its brackets, and perhaps a semicolon. */
const call = /^([\w$.:>-]+ ?)\(([^\n]+)\)(;?)$/;
/** A parameter as manuals write it, with or without a type: `array $list`, `const char *name`. */
const parameter = /^(?:[\w\s&*|?\\]*[\s&*])?(\$?[A-Za-z_]\w*)(?:\[\])?$/;

/**
 * Some definitions complete a function to its whole signature, with types and default values, which is not code. This
 * gives a CodeMirror snippet for the call, with a tab stop for each parameter that is required.
 */
export function callTemplateOf(text: string): string | undefined {
  const [, name, list, end] = call.exec(text) ?? [];
  if (list === undefined) return undefined;
  // The optional parameters come last, in square brackets, with a default value or after dots.
  const optionalAt = list.search(/\[(?!\])|(?:^|,)[^,]*(?:=|\.\.\.)/);
  const required = (optionalAt < 0 ? list : list.slice(0, optionalAt)).split(',').map((part) => part.trim());
  const names = required.filter((part) => part && part !== 'void').map((part) => parameter.exec(part)?.[1]);
  if (names.includes(undefined) || !/[A-Za-z]/.test(list) || list.includes(';')) return undefined;
  const stops = names.map((word, index) => `\${${index + 1}:${word}}`).join(', ');
  return `${name}(${stops || (optionalAt < 0 ? '' : '${1}')})${end}\${0}`;
}

/** A semicolon ends a statement, so it does not belong inside brackets or before more code. */
export function takesSemicolon(before: string, after: string): boolean {
  return /^\s*(?:$|\?>|\}|\/[/*]|#)/.test(after) && before.split(/[([]/).length <= before.split(/[)\]]/).length;
}
