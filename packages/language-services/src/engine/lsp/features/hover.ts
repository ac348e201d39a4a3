import type { Tooltip } from '@codemirror/view';
import { renderMarkup, type MarkupNode } from '../../markdown.js';
import type { Served } from '../client.js';
import { hoverMarkup } from '../documentation.js';

/** What the server says about a place, as a tooltip. */
export async function hoverAt(
  { client, file }: Served,
  offset: number,
): Promise<(Tooltip & { markup: MarkupNode[] }) | null> {
  if (!client.capabilities.hoverProvider) return null;
  const asking = client.request('textDocument/hover', file.placeOf(offset), { timeLimit: 10_000 });
  const snapshot = file.sent;
  const hover = await asking;
  const markup = hoverMarkup(hover?.contents ?? []);
  if (markup.length === 0 || !snapshot.isCurrent) return null;
  const { from, to } = hover!.range ? snapshot.spanNow(hover!.range) : { from: offset, to: offset };
  return { pos: from, end: to, above: true, markup, create: () => ({ dom: renderMarkup(markup) }) };
}
