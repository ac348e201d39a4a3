/** A percent sign and the one character behind it. */
export interface Placeholder {
  /** The character: `0` for `%0`, `%` for `%%`. */
  readonly name: string;
  /** The offset of the percent sign in the template. */
  readonly from: number;
}

/** How to expand a template. */
export interface ExpandOptions {
  /** What becomes of a placeholder that has no value. The default is `drop`: both characters vanish. */
  readonly unknown?: 'drop' | 'keep';
}

const placeholder = /%(.)/gsu;

/**
 * Cuts a template, from left to right, into its literal text and its placeholders, `%%` among them.
 * A percent sign at the very end is literal text.
 */
export function splitPlaceholders(template: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let done = 0;
  for (const match of template.matchAll(placeholder)) {
    if (match.index > done) parts.push(template.slice(done, match.index));
    parts.push({ name: match[1]!, from: match.index });
    done = match.index + match[0].length;
  }
  if (done < template.length) parts.push(template.slice(done));
  return parts;
}

/**
 * Fills in a template in one pass, so a value is never expanded again. `values` holds them by name; an array
 * fills `%0` to `%9`. `%%` gives a percent sign, unless `values` has a `%` of its own.
 */
export function expandPlaceholders(
  template: string,
  values: readonly string[] | Readonly<Record<string, string | number | undefined>>,
  { unknown = 'drop' }: ExpandOptions = {},
): string {
  const byName: Readonly<Record<string, string | number | undefined>> = { '%': '%', ...(values as object) };
  return template.replace(placeholder, (pair, name: string) =>
    String(byName[name] ?? (unknown === 'keep' ? pair : '')),
  );
}
