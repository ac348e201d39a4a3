import type { ChoiceField, ColorField, Dialogs, Field, FileField, NumberField, TextField } from '@shoal/core';
import { FolderOpen } from 'lucide';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { IconButton } from './icon.js';
import { formatKey, keysOf } from '../keys.js';

export interface ControlProps<Of = Field, Value = unknown> {
  readonly field: Of;
  readonly value: Value;
  /** Goes on the input itself. */
  readonly naming: { readonly id: string; readonly 'aria-label'?: string; readonly 'aria-describedby'?: string };
  readonly dialogs: Dialogs | undefined;
  onChange(this: void, value: Value): void;
}

function TextControl({ field, value, naming, onChange }: ControlProps<TextField, string>): VNode {
  const { lines = 1, suggestions, placeholder, monospace, actions = [] } = field;
  const shared = {
    ...naming,
    value,
    placeholder,
    class: monospace ? 'monospace' : undefined,
    spellcheck: false,
    onInput: (event: Event) => onChange((event.currentTarget as HTMLInputElement).value),
  };
  // Someone who only tabs through the form must get past the field, and must not change it.
  const isTyping = useRef(false);
  const tabHandlers = {
    onPointerDown: () => (isTyping.current = true),
    onBlur: () => (isTyping.current = false),
    onKeyDown(event: KeyboardEvent) {
      const { key, shiftKey, isComposing } = event;
      const area = event.currentTarget as HTMLTextAreaElement;
      if (key !== 'Tab' && key !== 'Escape') isTyping.current ||= !/^(?:Shift|Control|Alt|Meta)$/.test(key);
      else if (isTyping.current && !shiftKey && !isComposing) {
        event.preventDefault();
        isTyping.current = key === 'Tab';
        if (key === 'Escape') return;
        area.setRangeText('\t', area.selectionStart, area.selectionEnd, 'end');
        onChange(area.value);
      }
    },
  };
  async function act(action: (typeof actions)[number]): Promise<void> {
    const result = await action.run(value);
    if (result !== undefined) onChange(result);
  }
  return (
    <>
      {lines > 1 ? (
        <textarea {...shared} {...(field.takesTab && tabHandlers)} rows={lines} />
      ) : suggestions ? (
        <input {...shared} list={`${naming.id}-suggestions`} autocomplete="off" />
      ) : (
        <input {...shared} autocomplete="off" />
      )}
      {suggestions && (
        <datalist id={`${naming.id}-suggestions`}>
          {suggestions.map((suggestion) => (
            <option value={suggestion} />
          ))}
        </datalist>
      )}
      {actions.map((action) => (
        <button type="button" onClick={() => void act(action)}>
          {action.title}
        </button>
      ))}
    </>
  );
}

function NumberControl({ field, value, naming, onChange }: ControlProps<NumberField, number>): VNode {
  // What is typed on the way to a valid number must not be replaced by the last valid one.
  const [draft, setDraft] = useState<string>();
  const range = { min: field.min, max: field.max, step: field.step ?? 1 };
  return (
    <>
      {field.slider && (
        <input
          type="range"
          {...range}
          aria-label={`${field.label} slider`}
          value={value}
          onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
        />
      )}
      <input
        type="number"
        {...naming}
        {...range}
        required
        value={draft ?? value}
        onBlur={() => setDraft(undefined)}
        onInput={({ currentTarget: input }) => {
          setDraft(input.value);
          if (input.validity.valid) onChange(input.valueAsNumber);
        }}
      />
    </>
  );
}

function ChoiceControl({ field, value, naming, onChange }: ControlProps<ChoiceField, string>): VNode {
  return (
    <select {...naming} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {field.options.map((option) =>
        typeof option === 'string' ? (
          <option value={option}>{option}</option>
        ) : (
          <option value={option.value}>{option.label}</option>
        ),
      )}
    </select>
  );
}

function ColorControl(props: ControlProps<ColorField, string>): VNode {
  const { field, value, naming, onChange } = props;
  const full = value.replace(/^#([\da-f])([\da-f])([\da-f])$/i, '#$1$1$2$2$3$3');
  const isPickable = /^#[\da-f]{6}$/i.test(full);
  return (
    <>
      <TextControl {...props} field={{ ...field, kind: 'text', monospace: true }} />
      <input
        type="color"
        class={isPickable ? undefined : 'unset'}
        aria-label={`Pick: ${naming['aria-label'] ?? field.label}`}
        value={isPickable ? full : '#000000'}
        onInput={({ currentTarget }) => onChange(currentTarget.value.toUpperCase())}
      />
    </>
  );
}

function FileControl({ field, value, naming, dialogs, onChange }: ControlProps<FileField, string>): VNode {
  async function choose(): Promise<void> {
    const folder = /^(.+)\/[^/]*$/.exec(value)?.[1];
    const [path] = (await dialogs?.chooseFiles({ title: field.label, extensions: field.extensions, folder })) ?? [];
    if (path !== undefined) onChange(path);
  }
  return (
    <>
      <input
        {...naming}
        spellcheck={false}
        value={value}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
      {dialogs && <IconButton icon={FolderOpen} title="Choose a file…" onClick={() => void choose()} />}
    </>
  );
}

function KeyControl({ value, naming, onChange }: ControlProps<Field, string>): VNode {
  function record(event: KeyboardEvent): void {
    const [key] = keysOf(event);
    if (!key || /^(Tab|Shift-Tab|Enter)$/.test(key) || (key === 'Escape' && !value)) return;
    event.preventDefault();
    onChange(/^(Backspace|Delete|Escape)$/.test(key) ? '' : key);
  }
  return (
    <input
      {...naming}
      data-takes-keys
      placeholder="Press the keys; Escape clears"
      value={value && formatKey(value)}
      onKeyDown={record}
      readOnly
    />
  );
}

function BooleanControl({ value, naming, onChange }: ControlProps<Field, boolean>): VNode {
  return (
    <input
      type="checkbox"
      {...naming}
      checked={value}
      onChange={({ currentTarget }) => onChange(currentTarget.checked)}
    />
  );
}

const controls = {
  text: TextControl,
  number: NumberControl,
  boolean: BooleanControl,
  choice: ChoiceControl,
  color: ColorControl,
  file: FileControl,
  key: KeyControl,
} as Partial<Record<Field['kind'], unknown>>;

/** The input for any field but a list. */
export function Control(props: ControlProps): VNode {
  const Kind = controls[props.field.kind] as (props: ControlProps) => VNode;
  return (
    <div class="control">
      <Kind {...props} />
    </div>
  );
}
