/** What all fields have. */
export interface FieldBase<Kind extends string, Value> {
  readonly kind: Kind;
  readonly label: string;
  readonly description?: string;
  readonly default?: Value;
  /** Neighbouring fields of one section are drawn under its heading. */
  readonly section?: string;
  /** On a section's first field, folds the section away unless one of its fields has a value. */
  readonly folded?: boolean;
}

/** Free text. */
export interface TextField extends FieldBase<'text', string> {
  readonly placeholder?: string;
  readonly suggestions?: readonly string[];
  /** More than one makes a text area. */
  readonly lines?: number;
  readonly monospace?: boolean;
  /** Once the user has clicked or typed in the text area, Tab types a tab. Escape, then Tab, leaves it. */
  readonly takesTab?: boolean;
  /** Buttons beside the field. A string that `run` gives becomes the value. */
  readonly actions?: readonly {
    readonly title: string;
    run(value: string): Promise<string | undefined> | string | undefined;
  }[];
}

/** A number. */
export interface NumberField extends FieldBase<'number', number> {
  readonly min?: number;
  readonly max?: number;
  /** The default is 1. */
  readonly step?: number;
  readonly slider?: boolean;
}

/** A check box. */
export type BooleanField = FieldBase<'boolean', boolean>;

/** One of a fixed set of values. */
export interface ChoiceField<Value extends string = string> extends FieldBase<'choice', Value> {
  readonly options: readonly (Value | { readonly value: Value; readonly label: string })[];
}

/** A colour as text, with a picker that writes `#RRGGBB`. It may be empty. */
export interface ColorField extends FieldBase<'color', string> {
  readonly suggestions?: readonly string[];
}

/** A path, with a file chooser. */
export interface FileField extends FieldBase<'file', string> {
  /** With their dots. */
  readonly extensions?: readonly string[];
}

/** A key combination, entered by pressing it and written as in a key binding. It may be empty. */
export type KeyField = FieldBase<'key', string>;

/** A table whose rows the user adds, edits, deletes and reorders. */
export interface ListField<Columns extends Fields = Fields> extends FieldBase<'list', readonly ValuesOf<Columns>[]> {
  readonly columns: Columns;
  /** The title of the button that adds a row. The default is "Add". */
  readonly addLabel?: string;
}

/** An input that the workbench knows how to draw. */
export type Field =
  TextField | NumberField | BooleanField | ChoiceField | ColorField | FileField | KeyField | ListField;

/** Fields by name, in the order that they are shown. */
export interface Fields {
  readonly [name: string]: Field;
}

/** The type of a field's value. */
export type ValueOf<Of> = Of extends { kind: 'number' }
  ? number
  : Of extends { kind: 'boolean' }
    ? boolean
    : Of extends ChoiceField<infer Value>
      ? Value
      : Of extends { kind: 'list'; columns: infer Columns }
        ? readonly ValuesOf<Columns>[]
        : string;

/** The values of a set of fields, by name. */
export type ValuesOf<Of> = { readonly [Name in keyof Of]: ValueOf<Of[Name]> };

/** The value that a field starts with: its default, or else the emptiest value of its kind. */
function initialValue(field: Field): unknown {
  if (field.default !== undefined) return field.default;
  if (field.kind === 'choice') return choicesOf(field)[0] ?? '';
  if (field.kind === 'number') return field.min ?? 0;
  return field.kind === 'boolean' ? false : field.kind === 'list' ? [] : '';
}

/** The values that a set of fields starts with. */
export function initialValues<Of extends Fields>(fields: Of): ValuesOf<Of> {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, initialValue(field)])) as ValuesOf<Of>;
}

const choicesOf = ({ options }: ChoiceField): string[] =>
  options.map((option) => (typeof option === 'string' ? option : option.value));

/** Whether a value, perhaps from a file edited by hand, is one that the field could have given. */
export function fitsField(field: Field, value: unknown): boolean {
  switch (field.kind) {
    case 'number':
      return typeof value === 'number' && value >= (field.min ?? -Infinity) && value <= (field.max ?? Infinity);
    case 'boolean':
      return typeof value === 'boolean';
    case 'choice':
      return choicesOf(field).includes(value as string);
    case 'list':
      return (
        Array.isArray(value) &&
        value.every((row) => Object.entries(field.columns).every(([name, column]) => fitsField(column, row?.[name])))
      );
    default:
      return typeof value === 'string';
  }
}
