import type { Dispose } from '@shoal/core';
import { iconOfEntry, mount, Tree, type TreeRow } from '@shoal/ui';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ListedPlace } from './places.js';

interface Props {
  readonly places: readonly ListedPlace[];
  open(this: void, place: ListedPlace): void;
}

type Row = TreeRow & { readonly place: ListedPlace };

function rowsOf(places: readonly ListedPlace[], folded: ReadonlySet<string>): Row[] {
  return places.flatMap((place, index) => {
    const { path, name, text, line, column } = place;
    const expanded = !folded.has(path);
    const rows: Row[] = [];
    if (path !== places[index - 1]?.path)
      rows.push({ id: path, label: name, depth: 0, expanded, icon: iconOfEntry({ name, kind: 'file' }), place });
    if (expanded) rows.push({ id: String(index), label: text || name, detail: `${line}:${column}`, depth: 1, place });
    return rows;
  });
}

function References({ places, open }: Props): VNode {
  const [selectedId, select] = useState<string>();
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => rowsOf(places, folded), [places, folded]);
  return (
    <Tree
      label="References"
      rows={rows}
      selectedId={selectedId}
      activateOnClick
      onSelect={({ id }) => select(id)}
      onActivate={({ place }) => open(place)}
      onToggle={({ id }) =>
        setFolded(new Set(folded.has(id) ? [...folded].filter((other) => other !== id) : [...folded, id]))
      }
    />
  );
}

export const renderReferences = (element: HTMLElement, props: Props): Dispose =>
  mount(element, <References {...props} />);
