import type { Dispose, Icon } from '@shoal/core';
import { counted } from '@shoal/text/wording';
import { mount, Tree, useChanges, type TreeRow } from '@shoal/ui';
import { CircleX, Info, TriangleAlert } from 'lucide';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Entry, Listing, OutputBox, Place, Severity } from '../plugin/output/output-box.js';

interface Props {
  readonly box: OutputBox;
  open(this: void, place: Place): void;
}

const icons: Readonly<Record<Severity, Icon>> = { error: CircleX, warning: TriangleAlert, note: Info };

function rowOf({ message, place }: Entry, index: number): TreeRow {
  const detail = place && (place.line === undefined ? place.file : `${place.file}:${place.line}`);
  return {
    id: String(index),
    depth: 0,
    label: message,
    detail,
    icon: place && icons[place.severity],
    tooltip: message,
  };
}

function summaryOf({ placed, ending }: Listing): string {
  let count = 0;
  for (const entries of placed.values()) count += entries.length;
  const places = count === 0 ? '' : ` · ${counted(count, 'place')}`;
  return (ending?.text ?? 'running…') + places;
}

function ListingView({ box, open, listing }: Props & { listing: Listing }): VNode {
  const { entries, selected, ending } = listing;
  const rows = useMemo<TreeRow[]>(() => [], [listing]);
  while (rows.length < entries.length) rows.push(rowOf(entries[rows.length]!, rows.length));
  const entryOf = ({ id }: TreeRow): Entry => entries[Number(id)]!;

  function copySelected(event: KeyboardEvent, row: TreeRow | undefined): void {
    if (row && event.key === 'c' && (event.ctrlKey || event.metaKey))
      void navigator.clipboard.writeText(row.detail ? `${row.detail}: ${row.label}` : row.label);
  }

  return (
    <>
      <p class={ending?.failed ? 'output-summary error' : 'output-summary'} role="status" aria-busy={!ending}>
        <strong>{listing.title}</strong>: {summaryOf(listing)}
      </p>
      {rows.length > 0 && (
        <Tree
          label="Output lines"
          rows={rows}
          selectedId={selected < 0 ? undefined : String(selected)}
          activateOnClick
          onSelect={({ id }) => box.select(Number(id))}
          onActivate={(row) => entryOf(row).place && open(entryOf(row).place!)}
          onKeyDown={copySelected}
        />
      )}
    </>
  );
}

function OutputPanel(props: Props): VNode {
  useChanges(props.box.onChange);
  const { listing } = props.box;
  if (listing) return <ListingView {...props} listing={listing} />;
  return <p class="hint empty-note">Run a program from External › Outputbox to see its output here.</p>;
}

export const renderOutput = (element: HTMLElement, props: Props): Dispose => mount(element, <OutputPanel {...props} />);
