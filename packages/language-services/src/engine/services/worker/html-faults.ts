// Microsoft's service finds no faults in HTML. These are the ones that make a browser build another page than was meant.
// In a template, code may open or close any element, so a fault is reported only if no code stands between its causes.
import { attributesOf, hasOptionalEnd, isVoid } from '@shoal/xml/markup';
import type { Finding, Span } from '../answers.js';
import { codeMark } from './css.js';
import type { Page, PageTag } from './page.js';
import { documentOf } from './protocol.js';

const optionalStarts = /^(html|head|body|tbody|colgroup)$/;
/** The elements that cannot be in a paragraph, so that their start tag ends it. */
const endsParagraph =
  /^(address|article|aside|blockquote|details|dialog|div|dl|fieldset|figcaption|figure|footer|form|h[1-6]|header|hgroup|hr|main|menu|nav|ol|p|pre|search|section|table|ul)$/;

const fault = ({ from, to }: Span, code: string, message: string): Finding => ({
  from,
  to,
  code,
  message,
  severity: 'error',
});
const nameOf = ({ from, name, kind }: PageTag): Span => ({ from, to: from + name.length + (kind === 'end' ? 2 : 1) });

function nestingFaults({ tags, isTemplate }: Page): Finding[] {
  const faults: Finding[] = [];
  const open: PageTag[] = [];
  /** How many elements of each name are open. */
  const counts = new Map<string, number>();
  /** The open elements that need an end tag. */
  const unended: PageTag[] = [];

  function close(): PageTag {
    const tag = open.pop()!;
    counts.set(tag.key, counts.get(tag.key)! - 1);
    if (unended.at(-1) === tag) unended.pop();
    return tag;
  }
  function reportUnended(tag: PageTag): void {
    if (!hasOptionalEnd(tag.key) && tag.isFinished)
      faults.push(fault(nameOf(tag), 'missing-end-tag', `<${tag.name}> has no end tag`));
  }
  function start(tag: PageTag): void {
    if (open.at(-1)?.key === 'p' && endsParagraph.test(tag.key)) close();
    if (tag.kind === 'empty' || isVoid(tag.key)) return;
    open.push(tag);
    counts.set(tag.key, (counts.get(tag.key) ?? 0) + 1);
    if (!hasOptionalEnd(tag.key)) unended.push(tag);
  }
  function end(tag: PageTag): void {
    const stray = (reason: string): unknown => faults.push(fault(tag, 'stray-end-tag', `</${tag.name}> ${reason}`));
    if (isVoid(tag.key)) return void stray(`is stray: <${tag.name}> takes no end tag`);
    if (counts.get(tag.key)) {
      const inner = [];
      while (open.at(-1)!.key !== tag.key) inner.push(close());
      // Behind code, this may be the end of an element that the code has opened, and then it ends none of these.
      if (close().codeBefore === tag.codeBefore) inner.forEach(reportUnended);
    } else if (!optionalStarts.test(tag.key) && (!isTemplate || unended.at(-1)?.codeBefore === tag.codeBefore))
      stray(tag.key === 'p' ? 'has no open <p>; a block such as <div> or <ul> ends a paragraph' : 'has no start tag');
  }

  for (const tag of tags) {
    if (tag.name.includes(codeMark)) continue;
    if (!tag.isFinished) faults.push(fault(nameOf(tag), 'unfinished-tag', `The tag ${tag.name} has no closing >`));
    (tag.kind === 'end' ? end : start)(tag);
  }
  if (!isTemplate) open.forEach(reportUnended);
  return faults;
}

function repetitionFaults({ text, tags }: Page): Finding[] {
  const faults: Finding[] = [];
  const lines = documentOf(text, 'html');
  /** The ids of the page, and of each open `<template>`, whose content is a document of its own. */
  const scopes = [new Map<string, PageTag>()];
  for (const tag of tags) {
    if (tag.kind === 'end') {
      if (tag.key === 'template' && scopes.length > 1) scopes.pop();
      continue;
    }
    const attributes = attributesOf(text, tag);
    // Code among the attributes may choose between them.
    const isCertain = tag.isFinished && !attributes.some(({ name }) => name.includes(codeMark));
    const seen = new Set<string>();
    for (const { name, from, value } of isCertain ? attributes : []) {
      const key = name.toLowerCase();
      const id = key === 'id' && value ? text.slice(value.from, value.to) : '';
      if (seen.has(key))
        faults.push(fault({ from, to: from + name.length }, 'repeated-attribute', `The attribute ${name} is repeated`));
      else if (id && !id.includes(codeMark)) {
        const first = scopes.at(-1)!.get(id);
        if (first?.codeBefore !== tag.codeBefore) scopes.at(-1)!.set(id, tag);
        else
          faults.push(
            fault(
              value!,
              'repeated-id',
              `The id "${id}" is repeated from line ${lines.positionAt(first.from).line + 1}`,
            ),
          );
      }
      seen.add(key);
    }
    if (tag.key === 'template' && tag.kind === 'start') scopes.push(new Map());
  }
  return faults;
}

/** Stray and missing end tags, and repeated ids and attributes. */
export const markupFaults = (page: Page): Finding[] => [...nestingFaults(page), ...repetitionFaults(page)];
