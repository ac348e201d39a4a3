import type { MenuEntry, Viewers, Workbench } from '@shoal/core';
import { longestForBreadcrumbs } from '../../plugin/outline-limits.js';
import type { OutlineModel } from './model.js';

/** How many symbols on each side of its own a crumb's menu lists. */
const menuReach = 50;

/** Shows the symbols around the cursor, each as a button that lists its neighbours. */
export function drawBreadcrumbs(
  bar: HTMLElement,
  model: OutlineModel,
  { workbench, viewers }: { readonly workbench: Workbench; readonly viewers: Viewers | undefined },
  signal: AbortSignal,
): void {
  if (signal.aborted) return;
  const create = (tag: string, textContent: string): HTMLElement =>
    Object.assign(bar.ownerDocument.createElement(tag), { textContent });

  function neighboursAt(depth: number): MenuEntry[] {
    const path = model.pathToCursor();
    const all = (depth === 0 ? model.symbols : path[depth - 1]?.children) ?? [];
    const index = all.indexOf(path[depth]!);
    return all.slice(Math.max(0, index - menuReach), index + menuReach).map((symbol) => {
      const position = model.positionOf(symbol);
      return { title: symbol.name, checked: symbol === path[depth], run: () => model.goTo(position) };
    });
  }

  function crumb(name: string, depth: number): HTMLElement {
    const button = Object.assign(create('button', name), {
      ariaHasPopup: 'menu',
      ariaLabel: `${name}, and its neighbours`,
    });
    button.onclick = () => {
      const { left, bottom } = button.getBoundingClientRect();
      workbench.showMenu({ x: left, y: bottom }, neighboursAt(depth));
    };
    return button;
  }

  let drawn = '';
  function draw(): void {
    const { active } = model.documents;
    const isTooLong = active !== undefined && active.state.doc.length > longestForBreadcrumbs;
    const title = isTooLong ? `${active.name} is too long for breadcrumbs` : ((active ?? viewers?.active)?.name ?? '');
    const names = isTooLong ? [] : model.pathToCursor().map(({ name }) => name);
    const look = [title, ...names].join('\n');
    if (look !== drawn) bar.replaceChildren(create('span', title), ...names.map(crumb));
    drawn = look;
  }

  draw();
  if (viewers) signal.addEventListener('abort', viewers.onChange(draw));
  for (const stop of [model.onChange(draw), model.watch((length) => length <= longestForBreadcrumbs)])
    signal.addEventListener('abort', stop);
}
