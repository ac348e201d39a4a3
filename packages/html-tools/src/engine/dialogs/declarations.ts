import type { BooleanField, ColorField, Field, TextField, ValuesOf } from '@shoal/core';
import type { Insertion, MarkupStyle } from '../markup.js';

/** What a dialog's fields hold now, by name. */
export type DialogValues = Readonly<Record<string, unknown>>;

/** What the HTML dialogs add to a field. */
export interface FieldTraits {
  /**
   * A `url` gets a file chooser, an `image` a preview too, a `style` the style builder and a `length` a percent switch.
   * Earlier URLs, classes, targets and fonts are offered again, as are colours.
   */
  readonly holds?: 'url' | 'image' | 'style' | 'length' | 'class' | 'target' | 'font';
  /** Gives the field a PHP button, which fills in this code. */
  php?(values: DialogValues): string;
}

/** The fields of an HTML dialog, by name. */
export interface HtmlFields {
  readonly [name: string]: Field & FieldTraits;
}

/** The field for an attribute. It is written unless it is empty; a `boolean` is a flag. */
export type AttributeField = (TextField | BooleanField | ColorField) &
  FieldTraits & {
    /** Shown before the others, wherever it is written. */
    readonly leads?: boolean;
    /** Written even when empty. */
    readonly always?: boolean;
    /** Offered for a new element only if the style asks for deprecated markup. */
    readonly deprecated?: boolean;
    /** A second attribute that gets the same value in XHTML. */
    readonly xhtmlTwin?: string;
    /** Whether to leave the attribute out of a new element all the same. */
    omit?(values: DialogValues, style: MarkupStyle): boolean;
  };

/** A dialog that writes one element, and can edit the start tag of an existing one. */
export interface ElementDialog {
  readonly element: string;
  /** By name in lower case, in the order in which they are written. */
  readonly attributes: Readonly<Record<string, AttributeField>>;
  /** The Custom field, whose text is appended as it is. `false` leaves it out for a new element. */
  readonly custom?: false | FieldTraits;
  /** Further fields for a new element, which only `content` reads. */
  readonly options?: HtmlFields;
  /** What goes inside the element, round the selection. */
  content?(values: DialogValues, style: MarkupStyle): Insertion;
}

/** What a dialog may depend on. */
export interface DialogContext {
  readonly style: MarkupStyle;
  /** The text of the main selection. */
  readonly selection: string;
  /** The encoding of the document. */
  readonly encoding: string;
  /** The author's name from the preferences. It may be empty. */
  readonly author: string;
  readonly now: Date;
}

/** What a dialog gives. */
export interface DialogResult extends Insertion {
  /** The selection is replaced, not wrapped. */
  readonly replaces?: boolean;
  /** The markup is a whole page: for the active document, which becomes HTML, or for a new one. */
  readonly page?: 'here' | 'new';
}

/** Fields, and the markup that their values give. */
export interface MarkupForm<Of extends HtmlFields = HtmlFields> {
  readonly fields: Of;
  /** Called after each edit for the preview, so it must change nothing. */
  write(values: ValuesOf<Of>): DialogResult;
}

/** A dialog that writes whatever it likes. */
export type Wizard = (context: DialogContext) => MarkupForm;

/** Defines a form, inferring the types of its values. */
export function defineForm<const Of extends HtmlFields>(form: MarkupForm<Of>): MarkupForm {
  return form as unknown as MarkupForm;
}
