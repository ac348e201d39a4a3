import { initialValues, type ListField } from '@shoal/core';
import { GripVertical, Plus, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Control, type ControlProps } from './controls.js';
import { IconButton, IconView } from './icon.js';

type Row = Readonly<Record<string, unknown>>;

/** With more columns than this, a line has no room for texts. Each row then wraps, and its cells carry their labels. */
const mostColumnsInLine = 5;

export function ListControl({
  field,
  value: rows,
  naming,
  dialogs,
  onChange,
}: ControlProps<ListField, readonly Row[]>): VNode {
  const columns = Object.entries(field.columns);
  const wraps = columns.length > mostColumnsInLine;
  const body = useRef<HTMLTableSectionElement>(null);
  const dragged = useRef<number | undefined>(undefined);
  const focusNext = useRef<{ row: number; selector: string } | undefined>(undefined);

  useLayoutEffect(() => {
    const wanted = focusNext.current;
    if (wanted) body.current?.rows[wanted.row]?.querySelector<HTMLElement>(wanted.selector)?.focus();
    focusNext.current = undefined;
  }, [rows]);

  function move(from: number, to: number): void {
    if (to < 0 || to >= rows.length || to === from) return;
    focusNext.current = { row: to, selector: '.grip' };
    onChange(rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]!));
  }

  function add(): void {
    focusNext.current = { row: rows.length, selector: 'input, select, textarea' };
    onChange([...rows, initialValues(field.columns)]);
  }

  const drawRow = (row: Row, index: number): VNode => (
    <tr
      onDragOver={(event) => dragged.current !== undefined && event.preventDefault()}
      onDrop={() => dragged.current !== undefined && move(dragged.current, index)}
    >
      <td class="narrow">
        <span
          class="icon-button grip"
          role="button"
          tabIndex={0}
          draggable
          title="Drag, or press Up or Down"
          aria-label={`Move row ${index + 1}`}
          onDragStart={() => (dragged.current = index)}
          onDragEnd={() => (dragged.current = undefined)}
          onKeyDown={(event) => {
            const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
            if (!step) return;
            event.preventDefault();
            move(index, index + step);
          }}
        >
          <IconView icon={GripVertical} />
        </span>
      </td>
      {columns.map(([name, column]) => (
        <td class={column.kind === 'boolean' || column.kind === 'number' ? 'narrow' : undefined}>
          {wraps && (
            <label for={`${naming.id}-${index}-${name}`} title={column.description}>
              {column.label}
            </label>
          )}
          <Control
            field={column}
            value={row[name]}
            naming={{ id: `${naming.id}-${index}-${name}`, 'aria-label': `${column.label}, row ${index + 1}` }}
            dialogs={dialogs}
            onChange={(value) => onChange(rows.with(index, { ...row, [name]: value }))}
          />
        </td>
      ))}
      <td class="narrow">
        <IconButton
          icon={Trash2}
          title={`Delete row ${index + 1}`}
          onClick={() => onChange(rows.toSpliced(index, 1))}
        />
      </td>
    </tr>
  );

  return (
    <div class="list-control" role="group" aria-label={field.label}>
      {rows.length > 0 && (
        <table class={wraps ? 'wrapping' : undefined}>
          <thead hidden={wraps}>
            <tr>
              <td />
              {columns.map(([, { label, description }]) => (
                <th title={description}>{label}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody ref={body}>{rows.map(drawRow)}</tbody>
        </table>
      )}
      <button type="button" onClick={add}>
        <IconView icon={Plus} /> {field.addLabel ?? 'Add'}
      </button>
    </div>
  );
}
