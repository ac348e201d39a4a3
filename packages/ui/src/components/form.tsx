import type { Dialogs, Field, Fields, ListField } from '@shoal/core';
import { Fragment, type ComponentChildren, type VNode } from 'preact';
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

type Section = [name: string, field: Field][];

function sectionsOf(fields: Fields): Section[] {
  const sections: Section[] = [];
  for (const entry of Object.entries(fields)) {
    const last = sections.at(-1);
    if (last && last[0]![1].section === entry[1].section) last.push(entry);
    else sections.push([entry]);
  }
  return sections;
}

function Fold({ title, isOpen, children }: { title: string; isOpen: boolean; children: ComponentChildren }): VNode {
  // Only the first state counts, or a section would close under the user who empties its last field.
  const [open, setOpen] = useState(isOpen);
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      <div class="form">{children}</div>
    </details>
  );
}

/** Draws declared fields, with their labels, descriptions and section headings. */
export function Form({ fields, values, dialogs, onEdit }: FormProps): VNode {
  const [prefix] = useState(() => `form${++formCount}`);
  const names = Object.keys(fields);
  function row([name, field]: Section[number]): VNode {
    const id = `${prefix}-${names.indexOf(name)}`;
    const naming = { id, 'aria-describedby': field.description && `${id}-hint` };
    return (
      <FieldRow
        key={name}
        field={field}
        value={values[name]}
        naming={naming}
        dialogs={dialogs}
        onChange={(value) => onEdit(name, value)}
      />
    );
  }
  return (
    <div class="form">
      {sectionsOf(fields).map((section) => {
        const [name, { section: title, folded }] = section[0]!;
        return title && folded ? (
          <Fold key={name} title={title} isOpen={section.some(([other]) => values[other])}>
            {section.map(row)}
          </Fold>
        ) : (
          <Fragment key={name}>
            {title && <h3>{title}</h3>}
            {section.map(row)}
          </Fragment>
        );
      })}
    </div>
  );
}
