import { parser } from '@lezer/markdown';
import { readEntities, readHtml } from './html.js';
import { addLink, type Findings } from './link.js';
import { slice, unescape, type Piece } from './piece.js';

/** A heading's anchor, as GitHub and most generators make it. */
function slugOf(heading: string): string {
  const plain = heading
    .replace(/^#+\s*|\s+#+\s*$|\n[=-]+\s*$/g, '')
    .replace(/\]\([^)]*\)|<\/?[a-z][^>]*>/gi, '')
    .replace(/\b_+(\S.*?)_+\b/g, '$1');
  return plain
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

function addHeading(heading: string, at: number, anchors: Map<string, number>): void {
  const slug = /\{#([^\s}]+)\}/.exec(heading)?.[1] ?? slugOf(heading);
  let count = 0;
  while (anchors.has(count ? `${slug}-${count}` : slug)) count++;
  anchors.set(count ? `${slug}-${count}` : slug, at);
}

export function readMarkdown(page: Piece, findings: Findings): void {
  parser.parse(page.text).iterate({
    enter({ name, from, to, node }) {
      if (name === 'HTMLBlock' || name === 'HTMLTag') readHtml(slice(page, from, to), findings);
      if (/^(?:ATX|Setext)Heading/.test(name)) addHeading(page.text.slice(from, to), from, findings.anchors);
      // A footnote looks like the definition of a link.
      if (name !== 'URL' || node.parent!.name === 'Autolink' || page.text.startsWith('[^', node.parent!.from)) return;
      const isBracketed = page.text[from] === '<';
      const written = isBracketed ? slice(page, from + 1, to - 1) : slice(page, from, to);
      const url = readEntities(unescape(written, /\\[!-/:-@[-`{-~]/g, (escape) => escape[1]!));
      addLink(findings, url, { kind: 'url', delimiters: isBracketed ? '' : '() ', hasEntities: true });
    },
  });
}
