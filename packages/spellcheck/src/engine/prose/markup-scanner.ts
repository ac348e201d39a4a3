/** What a scan reports, as offsets into its text. */
export interface MarkupVisitor {
  /** Attributes of tags that end before this place are not looked at. */
  readonly from: number;
  text(from: number, to: number): void;
  attribute(from: number, to: number, quote: string | undefined): void;
  /** A program between `<?` and `?>`, or `<%` and `%>`. */
  program(from: number, to: number): void;
}

interface Attribute {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly quote: string | undefined;
}

const proseAttribute =
  /^(alt|title|placeholder|label|summary|abbr|aria-(label|placeholder|valuetext|(role)?description))$/;
/** Attributes that are prose only beside another: the tag, the attribute, the other attribute and its values. */
const conditionalAttributes = [
  ['meta', 'content', /^(name|property)$/, /^(\w+:)?(description|keywords|title)$/i],
  ['input', 'value', /^type$/, /^(submit|reset|button)$/i],
] as const;

const construct = /<(?:\/?[a-z][^\s/<>]*|[!?%])/gi;
const tagPart = /<[?%]|>|([^\s"'<>/=]+)(\s*=\s*["']?)?/g;
const valueEnds: Readonly<Record<string, RegExp>> = { '"': /"|<[?%]/g, "'": /'|<[?%]/g, '': /[\s>]|<[?%]/g };
const rawTextEnds: Readonly<Record<string, RegExp>> = { script: /<\/script/gi, style: /<\/style/gi };

/** Reads HTML as forgivingly as a browser, in linear time. Whatever is left open runs to the end of the text. */
export function scanMarkup(text: string, visitor: MarkupVisitor): void {
  function find(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(text);
  }

  function behind(closer: string, from: number): number {
    const at = text.indexOf(closer, from);
    return at < 0 ? text.length : at + closer.length;
  }

  const programEnd = (from: number): number => behind(`${text[from + 1]}>`, from + 2);

  /** A value may hold programs, with quotation marks of their own. They cut it into pieces. */
  function readValue(name: string, start: number, quote: string, into: Attribute[]): number {
    for (let from = start; ;) {
      const end = find(valueEnds[quote]!, from);
      const to = end?.index ?? text.length;
      if (to >= visitor.from - 4096) into.push({ name: name.toLowerCase(), from, to, quote: quote || undefined });
      if (end?.[0].length !== 2) return to + quote.length;
      from = programEnd(to);
    }
  }

  function reportProse(tag: string, attributes: readonly Attribute[]): void {
    const [, conditional] =
      conditionalAttributes.find(
        ([owner, , other, value]) =>
          owner === tag &&
          attributes.some(({ name, from, to }) => other.test(name) && value.test(text.slice(from, to))),
      ) ?? [];
    for (const { name, from, to, quote } of attributes) {
      if (name === conditional || proseAttribute.test(name)) visitor.attribute(from, to, quote);
    }
  }

  function readTag(tag: string, start: number): number {
    const attributes: Attribute[] = [];
    let at = start;
    while (at < text.length && text[at] !== '>') {
      const part = find(tagPart, at);
      if (!part || part[0] === '>') at = part?.index ?? text.length;
      else if (part[1] === undefined) at = programEnd(part.index);
      else if (part[2] === undefined) at = tagPart.lastIndex;
      else at = readValue(part[1], tagPart.lastIndex, /["']$/.test(part[2]) ? part[2].at(-1)! : '', attributes);
    }
    if (attributes.length > 0) reportProse(tag, attributes);
    if (!Object.hasOwn(rawTextEnds, tag) || text[at - 1] === '/') return at + 1;
    const end = find(rawTextEnds[tag]!, at);
    return end ? behind('>', end.index) : text.length;
  }

  for (let at = 0; at < text.length;) {
    const found = find(construct, at);
    const start = found?.index ?? text.length;
    visitor.text(at, start);
    if (!found) return;
    const [opener] = found;
    if (opener === '<?' || opener === '<%') visitor.program(start, (at = programEnd(start)));
    else if (opener !== '<!') at = readTag(opener.slice(1).toLowerCase(), start + opener.length);
    else
      at = behind(
        text.startsWith('<!--', start) ? '-->' : text.startsWith('<![CDATA[', start) ? ']]>' : '>',
        start + 2,
      );
  }
}
