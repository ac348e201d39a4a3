import type { Dispose, Icon } from '@shoal/core';
import { mount, Tree, useChanges, type TreeRow } from '@shoal/ui';
import { Box, Braces, Code, Heading, Package, SquareFunction, Tag, Type, Variable } from 'lucide';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { DocumentSymbol, SymbolKind } from '../../engine/symbols/symbol.js';
import { reasonForNone } from './go-to-symbol.js';
import { longestForOutline } from '../../plugin/outline-limits.js';
import type { OutlineModel } from './model.js';

const icons: Readonly<Record<SymbolKind, Icon>> = {
  heading: Heading,
  element: Code,
  rule: Braces,
  namespace: Package,
  class: Box,
  type: Type,
  function: SquareFunction,
  method: SquareFunction,
  property: Tag,
  variable: Variable,
};

interface Row extends TreeRow {
  readonly symbol: DocumentSymbol;
}

/** A row's id is made of names, so that it stays folded while the text is edited. */
function rowsOf(symbols: readonly DocumentSymbol[], folded: ReadonlySet<string>, parentId = '', depth = 0): Row[] {
  const counts = new Map<string, number>();
  return symbols.flatMap((symbol) => {
    const { name, detail, kind, children = [] } = symbol;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const id = `${parentId}\n${counts.get(name)} ${name}`;
    const expanded = children.length > 0 ? !folded.has(id) : undefined;
    const row = { id, symbol, label: name, tooltip: name, detail, icon: icons[kind], depth, expanded };
    return expanded ? [row, ...rowsOf(children, folded, id, depth + 1)] : row;
  });
}

function OutlinePanel({ model }: { model: OutlineModel }): VNode {
  useChanges(model.onChange);
  const { symbols } = model;
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => rowsOf(symbols ?? [], folded), [symbols, folded]);
  const path = model.pathToCursor();
  const atCursor = useMemo(() => rows.findLast(({ symbol }) => path.includes(symbol))?.id, [rows, path.at(-1)]);
  // What the arrow keys select holds until the cursor moves to another symbol.
  const [chosen, setChosen] = useState<{ id: string; atCursor: string | undefined }>();
  const isSearching = !symbols && (model.documents.active?.state.doc.length ?? Infinity) <= longestForOutline;
  if (rows.length === 0) return <p class="hint empty-note">{isSearching ? '' : reasonForNone(model)}</p>;

  const goTo = ({ symbol }: Row): void => model.goTo(model.positionOf(symbol));
  // A click on a parent's name goes there, and only one on its arrow folds it.
  let isNameClicked = false;
  return (
    <Tree
      label="Symbols"
      rows={rows}
      selectedId={chosen && chosen.atCursor === atCursor ? chosen.id : atCursor}
      activateOnClick
      onSelect={({ id }, { type, target }) => {
        setChosen({ id, atCursor });
        isNameClicked = type === 'click' && !(target as Element).closest('.tree-row > :first-child');
      }}
      onActivate={goTo}
      onToggle={(row) => {
        if (isNameClicked) return goTo(row);
        setFolded(new Set(row.expanded ? [...folded, row.id] : [...folded].filter((id) => id !== row.id)));
      }}
      onKeyDown={(event, row) => {
        isNameClicked = false;
        if (event.key !== 'Enter' || !row) return;
        event.preventDefault();
        goTo(row);
      }}
    />
  );
}

export function renderOutline(element: HTMLElement, model: OutlineModel): Dispose {
  // A panel stays drawn behind another, and needs no symbols until it is in sight again.
  let stopWatching: Dispose | undefined;
  const observer = new ResizeObserver(() => {
    stopWatching?.();
    stopWatching = element.checkVisibility() ? model.watch(() => true) : undefined;
  });
  observer.observe(element);
  const unmount = mount(element, <OutlinePanel model={model} />);
  return () => {
    observer.disconnect();
    stopWatching?.();
    unmount();
  };
}
