/** An escape, the start of a tab stop or variable with what follows its name, a closing brace, or any other character. */
const token =
  /\\(?<escaped>[$}\\])|\$(?<bare>\d+|[a-z_]\w*)|\$\{(?<name>\d+|[a-z_]\w*)(?:(?<opens>:)|\|(?<choices>(?:\\.|[^\\|])*)\|\}|(?:\/(?:\\.|[^\\/])*\/(?:\\.|\$\{[^}]*\}|[^\\/])*\/\w*)?\})|[^]/giy;

const literal = (text: string): string => text.replace(/[{}]/g, '\\$&');

/**
 * Turns a snippet of the protocol into a template for CodeMirror's `snippet`, which has neither nesting nor choices.
 * A placeholder inside another is part of the outer one's text, a choice is its first option, and a variable is its default.
 */
export function templateOf(snippet: string): string {
  const placeholders = new Map<string, string>();
  const open: { name: string; text: string }[] = [];
  let template = '';

  function addText(text: string): void {
    if (open.length > 0) open.at(-1)!.text += text;
    else template += literal(text);
  }

  function addField(name: string, text = placeholders.get(name) ?? ''): void {
    if (open.length > 0 || !/^\d/.test(name)) return addText(text);
    placeholders.set(name, text);
    // CodeMirror's placeholders can hold neither braces nor line breaks.
    template += text === '' || /[{}\n]/.test(text) ? `\${${name}}${literal(text)}` : `\${${name}:${text}}`;
  }

  function close(): void {
    const { name, text } = open.pop()!;
    addField(name, text);
  }

  for (const { 0: written, groups } of snippet.matchAll(token)) {
    const { escaped, bare, name = bare, opens, choices } = groups!;
    if (opens) open.push({ name: name!, text: '' });
    else if (name) addField(name, choices?.match(/(?:\\.|[^\\,])*/)![0].replace(/\\(.)/g, '$1'));
    else if (written === '}' && open.length > 0) close();
    else addText(escaped ?? written);
  }
  while (open.length > 0) close();
  return placeholders.has('0') ? template : `${template}\${0}`;
}
