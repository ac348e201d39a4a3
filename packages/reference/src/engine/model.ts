/** An attribute of a tag, a parameter of a function, or the value of a property. */
export interface ReferenceParameter {
  readonly name: string;
  /** Its label in the dialog, if that is not its name. */
  readonly title?: string | undefined;
  readonly type?: string | undefined;
  readonly description?: string | undefined;
  readonly required?: boolean | undefined;
  /** What its field in the dialog starts with. */
  readonly default?: string | undefined;
  /** The valid or suggested values. */
  readonly values?: readonly string[] | undefined;
  /** An attribute that takes no value, such as `checked`. */
  readonly flag?: boolean | undefined;
  /** Whether it is written `name=value`. If that is only `allowed`, it is done after an omitted argument. */
  readonly byName?: 'always' | 'allowed' | undefined;
  /** Neighbours in one section are shown under its heading. */
  readonly section?: string | undefined;
}

/** A remark or an example. */
export interface ReferenceNote {
  readonly title?: string | undefined;
  readonly text: string;
}

/** What groups and entries both have. All of it is plain text, never markup. */
export interface ReferenceItem {
  readonly name: string;
  readonly description?: string | undefined;
  readonly notes?: readonly ReferenceNote[] | undefined;
  /** A page that says more. Only `http` and `https` addresses become links. */
  readonly url?: string | undefined;
}

/** Something that can be looked up and inserted. */
export interface ReferenceEntry extends ReferenceItem {
  /** Decides how it is written: `<name>`, `name()`, `name: value;`, or just its name. */
  readonly kind: 'tag' | 'function' | 'property' | 'other';
  readonly signature?: string | undefined;
  readonly parameters?: readonly ReferenceParameter[] | undefined;
  readonly returns?: { readonly type?: string | undefined; readonly description?: string | undefined } | undefined;
  /** A tag that has no end tag. */
  readonly empty?: boolean | undefined;
  /** What a call begins with, if not the name: `split` for the method `str.split`. */
  readonly callee?: string | undefined;
  /** Fixed text for Insert. */
  readonly insert?: string | undefined;
  /** Text for Dialog, with the placeholders of a funcref file: `%0` to `%99`, `%_`, `%~` and `%%`. */
  readonly template?: string | undefined;
  readonly dialogTitle?: string | undefined;
}

/** A whole reference, or a part of one. */
export interface ReferenceGroup extends ReferenceItem {
  readonly kind: 'group';
  readonly children: readonly ReferenceNode[];
  /** Whose data it is. It is shown with everything in the group. */
  readonly credit?: string | undefined;
}

/** A group or an entry. */
export type ReferenceNode = ReferenceGroup | ReferenceEntry;
