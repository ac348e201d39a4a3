import { attributesOf, findCode, scanMarkup, skipCode, type Attribute, type Tag } from '@shoal/xml/markup';
import type { Span } from '../answers.js';
import type { StyleDialect } from '../dialects.js';
import { codeMark, StyleSheet } from './css.js';

export interface PageTag extends Tag {
  /** The name in lower case. */
  readonly key: string;
  /** Whether it has its `>`. */
  readonly isFinished: boolean;
  /** How many pieces of code stand before it, between tags. Any of them may open or close elements. */
  readonly codeBefore: number;
}

/** A page of HTML, as the services see it. */
export interface Page {
  /** The text with each character of PHP or of a template's code replaced by `codeMark`. Offsets stay as they are. */
  readonly text: string;
  readonly tags: readonly PageTag[];
  /** Whether it is a template, and so may be only a part of a page. */
  readonly isTemplate: boolean;
  /** Its `<style>` elements and `style` attributes. */
  readonly sheets: readonly StyleSheet[];
  /** The contents of scripts, and of other elements that hold no tags. */
  readonly rawTexts: readonly (Span & { readonly key: string })[];
  readonly comments: readonly Span[];
  isInCode(offset: number): boolean;
}

/** Overwrites spans, which are in order and apart, with `codeMark`. */
export function mask(text: string, spans: readonly Span[]): string {
  let masked = '';
  for (const { from, to } of spans) masked += text.slice(masked.length, from) + codeMark.repeat(to - from);
  return masked + text.slice(masked.length);
}

/** PHP runs wherever it stands, in comments and scripts too. */
function phpBlocks(text: string): Span[] {
  const blocks = [];
  for (let from = 0, to = 0; (from = text.indexOf('<?', to)) >= 0;)
    blocks.push({ from, to: (to = Math.min(skipCode(text, from), text.length)) });
  return blocks;
}

export function attributeNamed(text: string, tag: Tag, name: string): Attribute | undefined {
  return attributesOf(text, tag).find((attribute) => attribute.name.toLowerCase() === name);
}

export function valueOf(text: string, tag: Tag, name: string): string | undefined {
  const value = attributeNamed(text, tag, name)?.value;
  return value && text.slice(value.from, value.to);
}

function dialectOfStyle(text: string, tag: Tag): StyleDialect | undefined {
  const name = valueOf(text, tag, 'lang') ?? valueOf(text, tag, 'type') ?? '';
  if (name === '') return 'css';
  return /^(?:text\/)?(s?css|less)$/.exec(name.toLowerCase())?.[1] as StyleDialect | undefined;
}

function sheetsOf(text: string, tags: readonly PageTag[]): StyleSheet[] {
  return tags.flatMap((tag, index) => {
    if (tag.kind === 'end') return [];
    if (tag.key === 'style' && tag.kind === 'start' && tag.isFinished) {
      const dialect = dialectOfStyle(text, tag);
      return dialect ? new StyleSheet(text.slice(tag.to, tags[index + 1]?.from), dialect, tag.to) : [];
    }
    const value = /style/i.test(text.slice(tag.from, tag.to)) && attributeNamed(text, tag, 'style')?.value;
    return value && value.quote ? StyleSheet.ofAttribute(text.slice(value.from, value.to), value.from) : [];
  });
}

export function readPage(source: string, dialect: 'html' | 'php'): Page {
  const php = dialect === 'php' ? phpBlocks(source) : [];
  const withoutPhp = mask(source, php);
  const tags: PageTag[] = [];
  const code: Span[] = [];
  const rawTexts: Page['rawTexts'][number][] = [];
  const comments: Span[] = [];
  let codeBefore = 0;
  let nextPhp = 0;

  function findCodeIn(from: number, to: number): void {
    const part = withoutPhp.slice(from, to);
    if (!/<[?%]|\{[{%!$]/.test(part)) return;
    for (const span of findCode(part)) code.push({ from: from + span.from, to: from + span.to });
  }
  function addTag(tag: Tag, isFinished: boolean): void {
    for (; nextPhp < php.length && php[nextPhp]!.from < tag.to; nextPhp++)
      if (php[nextPhp]!.from < tag.from) codeBefore++;
    tags.push({
      kind: tag.kind,
      name: tag.name,
      from: tag.from,
      to: tag.to,
      key: tag.name.toLowerCase(),
      isFinished,
      codeBefore,
    });
    findCodeIn(tag.from, tag.to);
  }
  scanMarkup(withoutPhp, {
    tag: (tag) => addTag(tag, true),
    unfinishedTag: (tag) => addTag(tag, false),
    code(from, to) {
      code.push({ from, to });
      // The declaration that XHTML starts with writes nothing.
      if (!withoutPhp.startsWith('<?xml', from)) codeBefore++;
    },
    declaration(from, to) {
      comments.push({ from, to });
      if (withoutPhp.startsWith('<!--#', from)) codeBefore++;
    },
    rawText(from, to, { name }) {
      rawTexts.push({ from, to, key: name.toLowerCase() });
      if (name.toLowerCase() === 'style') findCodeIn(from, to);
    },
  });
  const text = mask(withoutPhp, code);
  const isOpenAtEnd = text.endsWith(codeMark) && !/[?%]>$|\}$/.test(source.slice(-2));
  return {
    text,
    tags,
    isTemplate: dialect === 'php' || codeBefore > 0,
    sheets: sheetsOf(text, tags),
    rawTexts,
    comments,
    isInCode: (offset) =>
      text[offset - 1] === codeMark && (offset === text.length ? isOpenAtEnd : text[offset] === codeMark),
  };
}
