import { Prec, type Extension } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltip,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from '@codemirror/view';
import { renderMarkup } from '../../markdown.js';
import type { Served } from '../client.js';
import { hoverMarkup } from '../documentation.js';

async function hoverAt({ client, file }: Served, offset: number): Promise<Tooltip | null> {
  if (!client.capabilities.hoverProvider) return null;
  const asking = client.request('textDocument/hover', file.placeOf(offset), { timeLimit: 10_000 });
  const snapshot = file.sent;
  const hover = await asking;
  const markup = hoverMarkup(hover?.contents ?? []);
  if (markup.length === 0 || !snapshot.isCurrent) return null;
  const { from, to } = hover!.range ? snapshot.spanNow(hover!.range) : { from: offset, to: offset };
  return { pos: from, end: to, above: true, create: () => ({ dom: renderMarkup(markup) }) };
}

/** What the server says about the symbol under the pointer, or at the cursor. */
export interface ServerHover {
  readonly extension: Extension;
  /** Gives `false` if the server has nothing to say. */
  showAtCursor(view: EditorView, served: Served): Promise<boolean>;
}

export function serverHover(current: () => Served | undefined): ServerHover {
  let ready: Tooltip | undefined;

  async function ask(offset: number): Promise<Tooltip | null> {
    const served = current();
    return (await served?.client.quietly(() => hoverAt(served, offset))) ?? null;
  }
  const tooltips = hoverTooltip((_, offset) => ready ?? ask(offset), { hideOnChange: true });

  function hide(view: EditorView): boolean {
    if (view.state.field(tooltips.active).length === 0) return false;
    view.dispatch({ effects: closeHoverTooltip(tooltips) });
    return true;
  }

  return {
    extension: [tooltips, Prec.high(keymap.of([{ key: 'Escape', run: hide }]))],
    // CodeMirror drops a hover that is still on its way at any update, such as that for new diagnostics. So the answer
    // is fetched first.
    async showAtCursor(view, served) {
      const { doc, selection } = view.state;
      const tooltip = await hoverAt(served, selection.main.head);
      if (view.state.doc !== doc || !view.state.selection.eq(selection)) return true;
      if (!tooltip) return false;
      ready = tooltip;
      activateHover(view, selection.main.head, 1, { tooltip: tooltips });
      ready = undefined;
      return true;
    },
  };
}
