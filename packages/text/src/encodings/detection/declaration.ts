import { encodingOfLabel, standardEncoding } from '../labels.js';

/** Where a text names its own encoding. */
export interface Declaration {
  readonly encoding: string;
  /** The range of the label. */
  readonly from: number;
  readonly to: number;
}

interface Label {
  readonly text: string;
  readonly from: number;
}

/** The prescan stops after 1024 bytes, but a browser still heeds a later `<meta>`, by reading the page again. */
export const declarationReach = 65_536;

const pageName = /\.([sxp]?html?|php\d?|aspx?|jsp|erb|ejs|njk|twig|tpl|hbs|liquid)$/i;
const xmlDeclaration = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)/d;
const cssRule = /^\s*@charset\s+["']([^"']+)/d;
/** In a comment on one of the first two lines, as Python, Ruby, Emacs and Vim have it. */
const codingLine =
  /^(?:.*\r?\n)?[ \t]*(?:#|\/[/*]|;|--|%|"|\.\\")(?:.*?[^a-z\n])??(?:(?:file)?en)?coding[:=][ \t]*([\w.-]+)/d;
/** As a script sends it, or as a mail or a gettext file holds it. */
const headerLine = /content-?type\W{1,4}\w+\/[\w+.-]+;\s*charset=([\w-]+)/di;
const anyMention = /(?:charset|coding)["']?\s*[=:][\s"']*([\w-]+)/di;

function labelIn(text: string, pattern: RegExp, offset = 0): Label[] {
  const match = pattern.exec(text);
  return match ? [{ text: match[1]!, from: offset + match.indices![1]![0] }] : [];
}

/** Reads the attributes of a tag from `at` on. Of two with one name the first counts. */
function readAttributes(text: string, at: number): { values: Map<string, Label>; end: number } {
  const attribute = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/dy;
  const values = new Map<string, Label>();
  let end = (attribute.lastIndex = at);
  for (let match; (match = attribute.exec(text)); end = attribute.lastIndex) {
    const name = match[1]!.toLowerCase();
    const [from, to] = match.indices!.slice(2).find(Boolean) ?? [end, end];
    if (!values.has(name)) values.set(name, { text: text.slice(from, to), from });
  }
  return { values, end };
}

/**
 * The labels of a page's `<meta>` tags, by the prescan of the HTML Standard. As a browser's parser has the last word,
 * this also passes over the text of titles, scripts and styles, and it passes over PHP, which no browser gets to see.
 */
function* metaLabels(text: string): Generator<Label> {
  const markup = /<!(?=--)[^]*?(?:-->|$)|<\?(?:php|=)[^]*?(?:\?>|$)|<(\/?[a-z][^\s/>]*)|<[!/?][^>]*/gi;
  for (let match; (match = markup.exec(text));) {
    const tag = match[1]?.toLowerCase();
    if (tag === undefined) continue;
    const { values, end } = readAttributes(text, markup.lastIndex);
    const endOfText = /^(title|script|style|textarea)$/.test(tag) ? text.slice(end).search(RegExp(`</${tag}`, 'i')) : 0;
    markup.lastIndex = end + Math.max(endOfText, 0);
    if (tag !== 'meta') continue;
    const [charset, content] = [values.get('charset'), values.get('content')];
    if (charset) yield charset;
    else if (content && values.get('http-equiv')?.text.toLowerCase() === 'content-type')
      yield* labelIn(content.text, /charset\s*=\s*["']?([^\s"';]+)/di, content.from);
  }
}

/** The first label that a browser knows, or else the first that other programs do. */
function firstKnown(labels: Iterable<Label>): Declaration | undefined {
  let fallback: Declaration | undefined;
  for (const { text, from } of labels) {
    const standard = standardEncoding(text);
    const encoding = standard ?? encodingOfLabel(text);
    if (!encoding) continue;
    const declaration = { encoding, from, to: from + text.length };
    if (standard) return declaration;
    fallback ??= declaration;
  }
  return fallback;
}

const isMarkup = (text: string): boolean => /^\s*</.test(text);

/**
 * Finds the encoding that a text declares: in a `<meta>` tag, an XML declaration, `@charset` or a script's `coding:`
 * line. A `<meta>` counts if the text begins with a tag, or if `name` is that of a page.
 */
export function declaredEncoding(text: string, name = ''): Declaration | undefined {
  const head = text.slice(0, declarationReach);
  if (!/charset|coding/i.test(head)) return undefined;
  // In a feed or a style sheet, a `<meta>` speaks of some other page.
  const isOtherXml =
    /^\s*<\?xml\s/.test(head) && !/^(html|head|meta|title)$/i.test(/<(\w[\w:]*)/.exec(head)?.[1] ?? '');
  const isPage = pageName.test(name) || (isMarkup(head) && !isOtherXml && !/\.(md|markdown|txt)$/i.test(name));
  return (
    (isPage ? firstKnown(metaLabels(head)) : undefined) ??
    firstKnown([xmlDeclaration, cssRule, codingLine].flatMap((pattern) => labelIn(head, pattern)))
  );
}

/** An encoding that a text names in a looser way. It is believed only of bytes that are not UTF-8. */
export function mentionedEncoding(head: string): string | undefined {
  const outsideComments = head.replace(/<!--[^]*?(-->|$)/g, '');
  const code = /<[?%]/.test(head) || !isMarkup(head) ? labelIn(outsideComments, headerLine) : [];
  const prose = /<[a-z!]/i.test(head) ? [] : labelIn(head.slice(0, 4096), anyMention);
  return firstKnown([...(/^\s*<\?xml/.test(head) ? [] : metaLabels(head)), ...code, ...prose])?.encoding;
}
