import { percentDecode } from '@shoal/text';
import { slice, type Piece } from './piece.js';

/** How a link is written, which says how it is resolved and what has to be escaped in it. */
export interface LinkSyntax {
  /** A `module` may leave out its file's ending. An `include` is a path on the disk, and no URL. */
  readonly kind: 'url' | 'base' | 'module' | 'include';
  /** The characters that would end the link where it stands. */
  readonly delimiters: string;
  /** Entities are read where it stands. */
  readonly hasEntities?: boolean;
  /** It begins with a slash, and yet starts from its own folder, as behind PHP's `__DIR__`. */
  readonly isFromFolder?: boolean;
}

/** A link to a local file. */
export interface Link {
  readonly syntax: LinkSyntax;
  /** Its path lies between `from` and `to`; a query and a fragment reach on to `end`. */
  readonly from: number;
  readonly to: number;
  readonly end: number;
  /** The names between the slashes, decoded. It is `['']` for a link to a place in its own page. */
  readonly names: readonly string[];
  /** Where each name begins. */
  readonly starts: readonly number[];
  readonly fragment: string | undefined;
}

/** What a reader finds in a file. */
export interface Findings {
  readonly links: Link[];
  /** The names that a fragment can have, each with its offset. */
  readonly anchors: Map<string, number>;
  /** Code in the page may write further anchors. */
  hasCode: boolean;
  /** The first `<base href>`. With a `remote` one, the page's URLs lead elsewhere. */
  base?: Link | 'remote';
}

const remote = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;
/** The marks of code and of templates' placeholders. */
const computed = /<[?%]|\{|^[$@~]\w|%[A-Z_]{3,}%/;

/** Gives `undefined` for a URL that leads elsewhere, or whose path is computed. */
export function linkOf(given: Piece, syntax: LinkSyntax): Link | undefined {
  const isUrl = syntax.kind !== 'include';
  const piece = isUrl ? slice(given, given.text.search(/[^\0- ]|$/), given.text.trimEnd().length) : given;
  const { text, offsetAt } = piece;
  const pathEnd = isUrl ? text.search(/(?<!<)\?|#|$/) : text.length;
  const path = text.slice(0, pathEnd);
  if (text === '' || remote.test(text) || (isUrl && computed.test(path))) return undefined;
  // A browser takes a backslash for a slash.
  const parts = path.split(isUrl ? /[/\\]/ : '/');
  let index = 0;
  const starts = parts.map((part) => offsetAt((index += part.length + 1) - part.length - 1));
  const hash = isUrl && !computed.test(text) ? text.indexOf('#') : -1;
  return {
    syntax,
    from: offsetAt(0),
    to: offsetAt(pathEnd),
    end: offsetAt(text.length),
    // A browser drops tabs and line breaks, with which some editors have wrapped long addresses.
    names: isUrl ? parts.map((part) => percentDecode(part.replace(/[\t\n]/g, ''))) : parts,
    starts,
    fragment: hash < 0 ? undefined : text.slice(hash + 1),
  };
}

export function addLink({ links }: Findings, piece: Piece, syntax: LinkSyntax): void {
  const link = linkOf(piece, syntax);
  if (link) links.push(link);
}
