import type { FileDecoration, Icon } from '@shoal/core';
import { ChevronDown, ChevronRight } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { IconView } from './icon.js';

/** A visible line of a tree. */
export interface TreeRow {
  readonly id: string;
  readonly label: string;
  /** 0 at the top. */
  readonly depth: number;
  /** `undefined` for a leaf. */
  readonly expanded?: boolean | undefined;
  readonly icon?: Icon | undefined;
  readonly detail?: string | undefined;
  readonly tooltip?: string | undefined;
}

/** Where a dragged row was let go, seen from the row under it. */
export type DropPlace = 'before' | 'inside' | 'after';

/** Dragging that also leaves the tree, or comes from outside it. Without a row, the pointer is on the empty space. */
export interface TreeDragging<Row extends TreeRow> {
  /** Fills the event's `dataTransfer`, or prevents its default. */
  start(row: Row, event: DragEvent): void;
  /** The id of the row that would take the drop, or `undefined` to refuse it. */
  targetOf(row: Row | undefined, event: DragEvent): string | undefined;
  drop(targetId: string, event: DragEvent): void;
}

/** The properties of {@link Tree}. */
export interface TreeProps<Row extends TreeRow> {
  /** The name for screen readers. */
  readonly label: string;
  /** The rows that are not folded away, top to bottom. */
  readonly rows: readonly Row[];
  readonly selectedId: string | undefined;
  /** Further rows to show as selected. */
  readonly markedIds?: ReadonlySet<string>;
  /**
   * The whole selection, which makes `selectedId` only the cursor. A click with Ctrl, Cmd or Shift then opens nothing,
   * and the arrow keys reach `onSelect` with Ctrl or Cmd too.
   */
  readonly selectedIds?: ReadonlySet<string>;
  /** A single click activates a leaf; otherwise it takes a double click. */
  readonly activateOnClick?: boolean;
  onSelect(this: void, row: Row, cause: MouseEvent | KeyboardEvent): void;
  /** Enter, or a click, on a leaf. */
  onActivate(this: void, row: Row, cause?: MouseEvent | KeyboardEvent): void;
  onToggle?(this: void, row: Row): void;
  /** Without a row, the user asked on the empty space below them. */
  onContextMenu?(this: void, row: Row | undefined, at: { x: number; y: number }): void;
  /** Sees keys first, and keeps the tree from acting on one by preventing its default. */
  onKeyDown?(this: void, event: KeyboardEvent, row: Row | undefined): void;
  /** Marks a row with a badge and a colour. Only the rows in view are asked about. */
  decorate?(this: void, row: Row): FileDecoration | undefined;
  /** Draws a label that is more than plain text. */
  drawLabel?(this: void, row: Row): VNode | undefined;
  /** Makes rows draggable. */
  onDrop?(this: void, dragged: Row, target: Row, place: DropPlace): void;
  /** In place of `onDrop`, for drops into rows. A closed row opens when the pointer rests on it. */
  readonly dragging?: TreeDragging<Row>;
}

const rowHeight = 26;
const spareRows = 8;
const typingPause = 700;
const openingPause = 700;
let treeCount = 0;

function dropPlaceOf({ clientY, currentTarget }: DragEvent, row: TreeRow): DropPlace {
  const share = (clientY - (currentTarget as HTMLElement).getBoundingClientRect().top) / rowHeight;
  if (row.expanded !== undefined && share > 0.25 && share < 0.75) return 'inside';
  return share < 0.5 ? 'before' : 'after';
}

/** A tree or list of any length: only the rows in view are drawn. It is one tab stop, and is worked by arrow keys. */
export function Tree<Row extends TreeRow>(props: TreeProps<Row>): VNode {
  const { rows, selectedId, onSelect, onActivate, onToggle, onContextMenu, onDrop } = props;
  const [prefix] = useState(() => `tree${++treeCount}`);
  const element = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: '', at: 0 });
  const dragged = useRef<Row | undefined>(undefined);
  const [view, setView] = useState({ top: 0, height: 600 });
  const [drop, setDrop] = useState<{ row: Row; place: DropPlace }>();
  const [targetId, setTargetId] = useState<string>();
  const resting = useRef<{ id?: string | undefined; since: number }>({ since: 0 });
  const selected = useMemo(() => rows.findIndex(({ id }) => id === selectedId), [rows, selectedId]);

  const measure = (): void => setView({ top: element.current!.scrollTop, height: element.current!.clientHeight });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  // The selected row stays in view when the tree is shown or resized, until the user scrolls away from it.
  const follows = useRef(true);
  useLayoutEffect(() => void (follows.current = true), [selectedId, selected < 0]);
  useLayoutEffect(() => {
    const box = element.current!;
    if (!follows.current || selected < 0 || box.clientHeight === 0) return;
    box.scrollTop = Math.min(
      selected * rowHeight,
      Math.max(box.scrollTop, (selected + 1) * rowHeight - box.clientHeight),
    );
  }, [selectedId, selected < 0, view.height]);

  function onScroll(): void {
    const { scrollTop, clientHeight } = element.current!;
    if (clientHeight > 0 && clientHeight === view.height)
      follows.current = (selected + 1) * rowHeight > scrollTop && selected * rowHeight < scrollTop + clientHeight;
    measure();
  }

  const open = (row: Row, cause: MouseEvent | KeyboardEvent): void =>
    row.expanded === undefined ? onActivate(row, cause) : onToggle?.(row);

  function findTyped({ key, timeStamp }: KeyboardEvent): number {
    const text = (timeStamp - typed.current.at < typingPause ? typed.current.text : '') + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const from = selected + (text.length === 1 ? 1 : 0);
    const fits = ({ label }: Row): boolean => label.toLowerCase().startsWith(text);
    const below = rows.findIndex((row, index) => index >= from && fits(row));
    return below >= 0 ? below : rows.findIndex(fits);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[selected];
    props.onKeyDown?.(event, row);
    if (event.defaultPrevented || event.altKey) return;
    if ((event.ctrlKey || event.metaKey) && !(props.selectedIds && /^(?:Arrow(?:Up|Down)|Home|End)$/.test(event.key)))
      return;
    const goTo = (index: number): void => {
      const next = rows[Math.max(0, Math.min(index, rows.length - 1))];
      if (next) onSelect(next, event);
    };
    const page = Math.floor(view.height / rowHeight);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
      event.key
    ];
    if (step !== undefined) goTo(selected + step);
    else if (row && event.key === 'Enter') open(row, event);
    else if (row && event.key === 'ArrowRight') {
      if (row.expanded === false) onToggle?.(row);
      else if (row.expanded) goTo(selected + 1);
    } else if (row && event.key === 'ArrowLeft') {
      if (row.expanded) onToggle?.(row);
      else if (row.depth > 0) goTo(rows.findLastIndex((other, index) => index < selected && other.depth < row.depth));
    } else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) {
      const { left, top } = element.current!.getBoundingClientRect();
      onContextMenu?.(row, { x: left + 40, y: top + (selected + 1) * rowHeight - view.top });
    } else if (event.key.length === 1) {
      const found = findTyped(event);
      if (found >= 0) goTo(found);
    } else return;
    event.preventDefault();
  }

  function askForMenu(event: MouseEvent, row: Row | undefined): void {
    if (!onContextMenu) return;
    event.preventDefault();
    event.stopPropagation();
    if (row) onSelect(row, event);
    onContextMenu(row, { x: event.clientX, y: event.clientY });
  }

  function dragInto(event: DragEvent): void {
    const box = element.current!;
    const row = rows[Math.floor((event.clientY - box.getBoundingClientRect().top + box.scrollTop) / rowHeight)];
    const target = props.dragging!.targetOf(row, event);
    setTargetId(event.type === 'drop' ? undefined : target);
    if (target !== undefined) event.preventDefault();
    if (event.type === 'drop') {
      resting.current.id = undefined;
      if (target !== undefined) props.dragging!.drop(target, event);
    } else if (resting.current.id !== row?.id) resting.current = { id: row?.id, since: event.timeStamp };
    else if (row?.expanded === false && row.id === target && event.timeStamp - resting.current.since > openingPause) {
      resting.current.since = Infinity;
      onToggle?.(row);
    }
  }

  function leaveDrag({ relatedTarget }: DragEvent): void {
    if (element.current!.contains(relatedTarget as Node | null)) return;
    resting.current.id = undefined;
    setTargetId(undefined);
  }

  const reordering = (row: Row) => ({
    draggable: true,
    onDragStart: () => (dragged.current = row),
    onDragEnd: () => setDrop((dragged.current = undefined)),
    onDragOver(event: DragEvent) {
      if (!dragged.current || dragged.current.id === row.id) return;
      event.preventDefault();
      setDrop({ row, place: dropPlaceOf(event, row) });
    },
    onDrop(event: DragEvent) {
      if (dragged.current) onDrop!(dragged.current, row, dropPlaceOf(event, row));
      setDrop((dragged.current = undefined));
    },
  });

  const drawRow = (row: Row, index: number, decoration: FileDecoration | undefined): VNode => (
    <div
      key={row.id}
      id={`${prefix}-${index}`}
      class="tree-row"
      role="treeitem"
      aria-level={row.depth + 1}
      aria-expanded={row.expanded}
      aria-selected={props.selectedIds?.has(row.id) ?? (index === selected || (props.markedIds?.has(row.id) ?? false))}
      data-cursor={index === selected || undefined}
      data-drop={drop?.row.id === row.id ? drop.place : row.id === targetId ? 'inside' : undefined}
      data-color={decoration?.color}
      title={[row.tooltip, decoration?.tooltip].filter(Boolean).join('\n') || undefined}
      style={{ top: `${index * rowHeight}px`, paddingLeft: `${4 + row.depth * 14}px` }}
      onClick={(event) => {
        onSelect(row, event);
        if (props.selectedIds && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
        if (row.expanded !== undefined || props.activateOnClick) open(row, event);
      }}
      onDblClick={(event) => row.expanded === undefined && !props.activateOnClick && onActivate(row, event)}
      onContextMenu={(event) => askForMenu(event, row)}
      {...(onDrop && reordering(row))}
      {...(props.dragging && { draggable: true, onDragStart: (event: DragEvent) => props.dragging!.start(row, event) })}
    >
      {onToggle && (
        <IconView icon={row.expanded === undefined ? undefined : row.expanded ? ChevronDown : ChevronRight} />
      )}
      {row.icon && <IconView icon={row.icon} />}
      <span class="label">{props.drawLabel?.(row) ?? row.label}</span>
      {row.detail && <span class="detail">{row.detail}</span>}
      {decoration?.badge && (
        <span class="file-badge" aria-hidden>
          {decoration.badge}
        </span>
      )}
    </div>
  );

  const first = Math.max(0, Math.floor(view.top / rowHeight) - spareRows);
  const shown = rows.slice(first, first + Math.ceil(view.height / rowHeight) + 2 * spareRows);
  return (
    <div
      ref={element}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label={props.label}
      aria-multiselectable={(props.selectedIds ?? props.markedIds) && true}
      aria-activedescendant={selected >= first && selected < first + shown.length ? `${prefix}-${selected}` : undefined}
      style={{ '--rows-height': `${rows.length * rowHeight}px`, '--row-height': `${rowHeight}px` }}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => askForMenu(event, undefined)}
      {...(props.dragging && { onDragEnter: dragInto, onDragOver: dragInto, onDrop: dragInto, onDragLeave: leaveDrag })}
    >
      {shown.map((row, index) => drawRow(row, first + index, props.decorate?.(row)))}
    </div>
  );
}
