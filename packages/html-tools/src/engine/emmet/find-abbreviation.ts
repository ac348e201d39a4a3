import type { EditorState } from '@codemirror/state';
import { attributesOf, scanMarkup, type Tag } from '@shoal/xml/markup';
import { extract, markupAbbreviation, type MarkupAbbreviation } from 'emmet';
import { scanStartBefore } from '../tag-index.js';
import { expansionOf, type Expansion, type Syntax } from './expand.js';

/** An abbreviation in the text. */
export interface Abbreviation extends Expansion {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** How much of a line, and of a style sheet, is looked at before the cursor. */
const [lineReach, sheetReach] = [300, 20_000];

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** The names that are no words of a sentence. */
const codeNames =
  setOf(`abbr bdi bdo blockquote bq br btn col colgroup datalist dd del dfn div dl dt em fieldset figcaption
  h1 h2 h3 h4 h5 h6 hgroup hr html iframe img ins kbd li nav noscript ol optgroup p pre rp rt samp span svg tbody td textarea
  tfoot th thead tr ul wbr`);
const wordNames =
  setOf(`a address area article aside audio b base body button canvas caption cite code data details dialog
  embed figure footer form head header i input label legend link main map mark menu meta meter object option output picture
  progress q ruby s script search section select slot small source strong style sub summary sup table template time title
  track u var video !`);

/** The words of prose that have the form of a tag with a class: `i.e`, `p.m.`, `main.css`, `#1`. */
const lookalike =
  /^[a-z]+\.(?:[em]|html?|css|js|json|php|md|txt|png|jpe?g|svg|pdf|com|org|net)$|[.:]$|^[.#][^a-zA-Z_]|^\([a-z]*\)$/;

function namesIn({ children }: Pick<MarkupAbbreviation, 'children'>): (string | undefined)[] {
  return children.flatMap((node) => [node.name, ...namesIn(node)]);
}

/** Whether the user means a text as an abbreviation. `before` and `after` are the rest of the text between two tags. */
function isMeant(text: string, before: string, after: string, startsLine: boolean): boolean {
  if (lookalike.test(text) || !/^[a-z!.#(]/.test(text)) return false;
  // In a sentence, only what no sentence holds will do.
  if (/\S/.test(before + after) && !/^[\w.#>+-]+(?:\{.*\}|\[[\w-]+=)/.test(text)) return false;
  if (/^lorem\d*$/.test(text)) return true;
  if (/^[\w!-]+$/.test(text)) return codeNames.has(text) || (startsLine && wordNames.has(text));
  return namesIn(markupAbbreviation(text, { maxRepeat: 2 })).every((name = 'div') => {
    const [base] = name.split(':') as [string];
    return (
      codeNames.has(base) ||
      wordNames.has(base) ||
      /^lorem\d*$/.test(base) ||
      (base.includes('-') && /[>*[{]/.test(text))
    );
  });
}

/** Whether a declaration may start at the end of some CSS. Inside `@media` alone, `h1` is a selector and not a height. */
function takesDeclaration(css: string): boolean {
  const code = css.replace(/\/\*[^]*?\*\/|"[^"\n]*"|'[^'\n]*'|(?<=^|\s)\/\/.*\n/g, '');
  if (code.includes('/*') || !/[{};]\s*$/.test(code)) return false;
  const blocks: boolean[] = [];
  for (const [, head, mark] of code.matchAll(/([^{};]*)([{};]|$)/g)) {
    if (mark === '{') blocks.push(!/^\s*@(?:media|supports|layer|container|scope|[\w-]*keyframes)\b/.test(head!));
    else if (mark === '}') blocks.pop();
  }
  return blocks.includes(true);
}

/** What holds the end of a page's text: CSS, given from its start, or text between tags, or neither. */
function surroundingsOf(page: string): { css?: string; text?: string } {
  let found = {};
  const atEnd = (to: number, what: object): unknown => to === page.length && (found = what);
  const styleOf = (tag: Tag): object => {
    const { name, value } = attributesOf(page, tag).at(-1) ?? {};
    return name?.toLowerCase() === 'style' && value && value.to >= page.length
      ? { css: `{${page.slice(value.from)}` }
      : {};
  };
  scanMarkup(page, {
    text: (from, to) => atEnd(to, { text: page.slice(from) }),
    rawText: (from, to, { name }) => atEnd(to, name.toLowerCase() === 'style' ? { css: page.slice(from) } : {}),
    unfinishedTag: (tag) => atEnd(tag.to, styleOf(tag)),
  });
  return found;
}

/** Stands for the abbreviation while its surroundings are read, since its own `{` or `>` would mislead the scanner. */
const standIn = 'x';

function find(state: EditorState, position: number, syntax: Syntax, isAsked: boolean): Abbreviation | undefined {
  const line = state.doc.lineAt(position);
  const start = Math.max(line.from, position - lineReach);
  const nearby = state.sliceDoc(start, Math.min(line.to, position + lineReach));
  const column = position - start;
  if (!/\S/.test(nearby.charAt(column - 1))) return undefined;
  const around = (from: number): ReturnType<typeof surroundingsOf> =>
    syntax === 'css'
      ? { css: state.sliceDoc(Math.max(0, from - sheetReach), from) + standIn }
      : surroundingsOf(state.sliceDoc(scanStartBefore(state, from), from) + standIn);

  const style = /(?<=^|[\s{;"'])[a-z][\w#!%.:+-]*$/.exec(nearby.slice(0, column))?.[0];
  const mayBeStyle = style && (isAsked || /^[a-z]{1,4}(?:$|:[a-z]{1,2}$|-?[\d#!+.])/.test(style));
  if (mayBeStyle && /^\s*(?:$|[}"'])/.test(nearby.slice(column))) {
    const from = position - style.length;
    const css = around(from).css?.slice(-sheetReach, -standIn.length);
    if (css !== undefined) {
      const expansion = takesDeclaration(css) && expansionOf(style, 'css');
      // What Emmet does not know, it gives back as the name of a property.
      const isKnown = expansion && /^[a-z-]+: /.test(expansion.preview) && !expansion.preview.startsWith(`${style}: `);
      return isKnown ? { ...expansion, from, to: position, text: style } : undefined;
    }
  }

  const found = syntax === 'css' ? undefined : extract(nearby, column);
  if (!found) return undefined;
  const { abbreviation: text, location, end } = found;
  const [before, after] = [nearby.slice(0, location), nearby.slice(end).split('<')[0]!];
  const startsLine = start === line.from && before.trim() === '';
  // The line alone rules out most prose, before any of the page is scanned.
  if (!isAsked && !isMeant(text, before.split('>').at(-1)!, after, startsLine)) return undefined;
  const textBefore = around(start + location).text?.slice(0, -standIn.length);
  if (textBefore === undefined) return undefined;
  // A word that is alone on its line may still go on with a sentence from the line above.
  if (!isAsked && wordNames.has(text) && /\S/.test(textBefore)) return undefined;
  return { ...expansionOf(text, syntax), from: start + location, to: start + end, text };
}

/** The abbreviation that ends at a position. Without `isAsked`, which the command sets, prose is never taken for one. */
export function abbreviationAt(
  state: EditorState,
  position: number,
  syntax: Syntax,
  isAsked = false,
): Abbreviation | undefined {
  try {
    return find(state, position, syntax, isAsked);
  } catch {
    // Emmet throws on what it cannot read, which is then no abbreviation.
    return undefined;
  }
}
