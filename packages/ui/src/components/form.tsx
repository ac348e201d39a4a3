import type { Dialogs, Field, Fields, ListField } from '@shoal/core';
import { Fragment, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Control, type ControlProps } from './controls.js';
import { ListControl } from './list-control.js';

/** The properties of {@link Form}. */
export interface FormProps {
  readonly fields: Fields;
  readonly values: Readonly<Record<string, unknown>>;
  /** Gives file fields their chooser. */
  readonly dialogs?: Dialogs | undefined;
  onEdit(this: void, name: string, value: unknown): void;
}

/** Preact's `useId` starts again in each root, and panels and dialogs are roots of their own in one shadow tree. */
let formCount = 0;

function FieldRow(props: ControlProps): VNode {
  const { field, naming } = props;
  const label = <label for={naming.id}>{field.label}</label>;
  const description = field.description && (
    <p class="hint" id={naming['aria-describedby']}>
      {field.description}
    </p>
  );
  if (field.kind === 'list') {
    return (
      <div class="field wide">
        <h3>{field.label}</h3>
        {description}
        <ListControl {...(props as ControlProps<ListField, never>)} />
      </div>
    );
  }
  const isSwitch = field.kind === 'boolean';
  return (
    <div class={isSwitch ? 'field switch' : 'field'}>
      {!isSwitch && label}
      <Control {...props} />
      {isSwitch && label}
      {description}
    </div>
  );
}

/** Draws declared fields, with their labels, descriptions and section headings. */
export function Form({ fields, values, dialogs, onEdit }: FormProps): VNode {
  const [prefix] = useState(() => `form${++formCount}`);
  const entries: [string, Field][] = Object.entries(fields);
  return (
    <div class="form">
      {entries.map(([name, field], index) => {
        const id = `${prefix}-${index}`;
        return (
          <Fragment key={name}>
            {field.section && field.section !== entries[index - 1]?.[1].section && <h3>{field.section}</h3>}
            <FieldRow
              field={field}
              value={values[name]}
              naming={{ id, 'aria-describedby': field.description && `${id}-hint` }}
              dialogs={dialogs}
              onChange={(value) => onEdit(name, value)}
            />
          </Fragment>
        );
      })}
    </div>
  );
}
