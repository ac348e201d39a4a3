import { attributesOf, isVoid, type Attribute } from '@shoal/xml/markup';
import { getLanguageService, type LanguageService } from 'vscode-html-languageservice';
import type { Explanation, FileKind, Suggestion, Suggestions } from '../answers.js';
import { completeStyle, namesIn } from './css-completion.js';
import { codeMark, StyleSheet } from './css.js';
import { valueOf, type Page, type PageTag } from './page.js';
import { pathSuggestions } from './paths.js';
import { documentOf, literal, spanIn, suggestionsOf, withoutIcons } from './protocol.js';

export const markupService: LanguageService = getLanguageService();

const holdsUrl = /^(src|href|action|formaction|poster|data|cite|background|srcset|xlink:href)$/;
const namesAnId = /^(for|form|list|headers|popovertarget|commandfor|aria-(labelledby|describedby|controls|owns))$/;
/** Of over two thousand entities, these go first, so that `&cop` gives `&copy;` and not `&copf;`. */
const usualEntity =
  /^&(amp|lt|gt|quot|apos|nbsp|shy|copy|reg|trade|[mn]dash|hellip|[lr](aquo|[sd]quo|arr)|bull|middot|times|deg|euro|pound|sect|para);$/;

/** The service's completions for a piece of the page, which starts at `from`. Most need no more than their tag. */
function ask(piece: string, from: number, offset: number): Suggestions | undefined {
  const document = documentOf(piece, 'html');
  const tree = markupService.parseHTMLDocument(document);
  const { items } = markupService.doComplete(document, document.positionAt(offset - from), tree);
  return suggestionsOf(document, items, from);
}

const withItems = (
  found: Suggestions | undefined,
  change: (item: Suggestion) => Suggestion | [],
): Suggestions | undefined => found && { ...found, items: found.items.flatMap(change) };

/** The name of a start tag. Unless the tag goes on behind it, the whole element is written. */
function completeName({ text, tags }: Page, from: number, offset: number): Suggestions | undefined {
  const [name] = /^[\w:-]*/.exec(text.slice(from + 1, from + 100))!;
  const to = from + 1 + name.length;
  const tag = tags.find((candidate) => candidate.from === from);
  const goesOn = tag ? tag.isFinished || attributesOf(text, tag).some(({ value }) => value) : text[to] === '>';
  // What follows the cursor in `<|word` is the page's text.
  const end = goesOn ? to : offset;
  const found = withItems(ask('<', from, from + 1), (item) => {
    if (item.label === '!DOCTYPE') return text.slice(0, from).trim() === '' && !goesOn ? item : [];
    if (goesOn) return item;
    return { ...item, snippet: isVoid(item.label) ? `${item.label}$1>` : `${item.label}$1>$0</${item.label}>` };
  });
  return found && { ...found, to: end, admitsOthers: true };
}

/** Behind `</`, the one element that can end here. */
function completeEndTag({ text }: Page, from: number, offset: number): Suggestions | undefined {
  const tree = markupService.parseHTMLDocument(documentOf(`${text.slice(0, from)}<a>`, 'html'));
  const name = tree.findNodeAt(from + 1).parent?.tag;
  if (!name) return undefined;
  const rest = /^[\w:-]*\s*>/.exec(text.slice(offset, offset + 100))?.[0] ?? '';
  return {
    from: from + 2,
    to: offset + rest.length,
    items: [{ label: name, type: 'type', snippet: `${literal(name)}>` }],
  };
}

function fileKindOf(text: string, tag: PageTag, attribute: string): FileKind {
  if (tag.key === 'img' || /^(poster|srcset|background)$/.test(attribute)) return 'image';
  if (tag.key === 'link' && /stylesheet/i.test(valueOf(text, tag, 'rel') ?? '')) return 'style';
  return tag.key === 'script' ? 'script' : 'any';
}

function idsOf({ text, tags }: Page): string[] {
  return tags.flatMap((tag) => valueOf(text, tag, 'id') ?? []).filter((id) => id && !id.includes(codeMark));
}

/** The names of the page's own style sheets, with the URLs of those that it links. */
function selectorsOf(
  page: Page,
  kind: 'classes' | 'ids',
  taken: readonly string[],
): Pick<Suggestions, 'items' | 'selectors'> {
  const { text, tags } = page;
  const own = page.sheets.filter(({ isAttribute }) => !isAttribute).map(namesIn);
  const linked = tags
    .filter((tag) => tag.key === 'link' && /stylesheet/i.test(valueOf(text, tag, 'rel') ?? ''))
    .flatMap((tag) => valueOf(text, tag, 'href') ?? []);
  const labels = new Set(own.flatMap((names) => names[kind]).filter((name) => !taken.includes(name)));
  return {
    items: [...labels].map((label) => ({ label, type: 'class', detail: '<style>' })),
    selectors: { kind, sheets: [...linked, ...own.flatMap(({ imports }) => imports)], taken: [...taken, ...labels] },
  };
}

function completeValue(page: Page, tag: PageTag, { name, value }: Attribute, offset: number): Suggestions | undefined {
  const { text } = page;
  const { from, quote } = value!;
  const key = name.toLowerCase();
  const typed = text.slice(from, offset);
  const behind = text.slice(offset, value!.to);
  // A value without its closing quote runs on to the next one, through the end of the tag or into another attribute.
  const isOpen = quote !== '' && (value!.to === text.length || /[<>]|=$/.test(behind));
  const [rest, closer] = isOpen ? ['', quote] : [behind, ''];
  if (key === 'style' && quote) return completeStyle(StyleSheet.ofAttribute(typed + rest, from), offset);

  const [start, end] = [/\S*$/.exec(typed.slice(-1000))![0], /^[^\s\ue000]*/.exec(rest)![0]];
  const word = { from: offset - start.length, to: offset + end.length, closer };
  const named = (labels: readonly string[]): Suggestion[] =>
    [...new Set(labels)].map((label) => ({ label, type: 'constant' }));
  if (key === 'href' && typed.startsWith('#')) return { ...word, from: from + 1, items: named(idsOf(page)) };
  if (key === 'srcset') return pathSuggestions(start.replace(/.*,/, ''), end, offset, 'image', closer);
  if (holdsUrl.test(key)) return pathSuggestions(typed, rest, offset, fileKindOf(text, tag, key), closer);
  if (namesAnId.test(key)) return { ...word, items: named(idsOf(page)) };
  if (key === 'class' || key === 'id') {
    const taken = key === 'id' ? idsOf(page) : (typed + rest).split(/\s+/);
    const others = taken.filter((other) => other !== start + end);
    return { ...word, ...selectorsOf(page, key === 'id' ? 'ids' : 'classes', others) };
  }
  const piece = `<${tag.name} ${name}="`;
  const values = withItems(ask(`${piece}">`, 0, piece.length), (item) => ({
    ...item,
    snippet: quote || start + end ? `${item.snippet}$0${closer}` : `"${item.snippet}"`,
  }));
  return values && { ...values, ...word };
}

function completeInTag(page: Page, tag: PageTag, offset: number): Suggestions | undefined {
  const { text } = page;
  const attributes = attributesOf(text, tag);
  const inValue = attributes.find(({ value }) => value && value.from <= offset && offset <= value.to);
  if (inValue) return completeValue(page, tag, inValue, offset);
  if (!/\s[\w:-]*$/.test(text.slice(Math.max(tag.from, offset - 100), offset))) return undefined;
  // Behind a tag without its `>`, the page's text would be taken for attributes.
  const end = tag.isFinished ? tag.to : offset;
  return withItems(ask(text.slice(tag.from, end), tag.from, offset), (item) => {
    const hasList = item.label === 'class' || holdsUrl.test(item.label) || namesAnId.test(item.label);
    return hasList && item.snippet!.includes('=') ? { ...item, continues: true } : item;
  });
}

const tagAround = ({ tags }: Page, offset: number): PageTag | undefined =>
  tags.find(({ from, to, isFinished }) => from < offset && (isFinished ? offset < to : offset <= to));

export function completeMarkup(page: Page, offset: number): Suggestions | undefined {
  const { text, comments, rawTexts } = page;
  const before = text.slice(Math.max(0, offset - 100), offset);
  if (comments.some(({ from, to }) => from < offset && offset < to)) return undefined;
  if (rawTexts.some(({ from, to }) => from <= offset && offset <= to)) return undefined;
  const tag = tagAround(page, offset);
  const opening = /<(\/?)[\w:-]*$/.exec(before);
  const from = offset - (opening?.[0].length ?? 0);
  if (opening && (!tag || tag.from === from || tag.to === offset))
    return opening[1] ? completeEndTag(page, from, offset) : completeName(page, from, offset);
  if (tag) return tag.kind === 'end' ? undefined : completeInTag(page, tag, offset);
  const entity = /&[a-z\d]*$/i.exec(before)?.[0];
  const entities = entity ? ask(entity, offset - entity.length, offset) : undefined;
  const found = withItems(entities, (item) => ({ ...item, isRare: !usualEntity.test(item.label) }));
  return found && { ...found, to: offset + (/^[a-z\d]*;/i.exec(text.slice(offset, offset + 40))?.[0].length ?? 0) };
}

export function explainMarkup(page: Page, offset: number): Explanation | undefined {
  const tag = tagAround(page, offset);
  if (!tag) return undefined;
  // The service explains an end tag only as the partner of a start tag.
  const lead = tag.kind === 'end' ? `<${tag.name}>` : '';
  const shift = tag.from - lead.length;
  const document = documentOf(lead + page.text.slice(tag.from, tag.to), 'html');
  const hover = markupService.doHover(
    document,
    document.positionAt(offset - shift),
    markupService.parseHTMLDocument(document),
  );
  return hover?.range && { ...spanIn(document, hover.range, shift), contents: withoutIcons(hover.contents) };
}
