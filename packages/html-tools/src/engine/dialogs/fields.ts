import type { AttributeField } from './declarations.js';

type Attributes = Readonly<Record<string, AttributeField>>;
type Text = Extract<AttributeField, { kind: 'text' }>;

/** A text field, with suggestions that are parted by spaces. */
export const text = (label: string, suggestions?: string, more?: Partial<Text>): Text => ({
  kind: 'text',
  label,
  suggestions: suggestions?.split(' '),
  ...more,
});
export const holding = (holds: Text['holds'], label: string): Text => ({ kind: 'text', label, holds });
export const flag = (label: string): AttributeField & { kind: 'boolean' } => ({ kind: 'boolean', label });
export const color = (label: string): AttributeField & { kind: 'color' } => ({ kind: 'color', label });

/** Puts attributes under a heading. */
export const section = (
  title: string,
  attributes: Attributes,
  more?: { deprecated?: boolean; folded?: boolean },
): Attributes =>
  Object.fromEntries(Object.entries(attributes).map(([name, field]) => [name, { ...field, ...more, section: title }]));

/** Attributes that HTML no longer has. They are folded away, and open for a tag that has one. */
export const obsolete = (attributes: Attributes): Attributes => section('Obsolete', attributes, { folded: true });

type CommonName =
  | 'align'
  | 'bgcolor'
  | 'class'
  | 'height'
  | 'id'
  | 'label'
  | 'lang'
  | 'name'
  | 'src'
  | 'style'
  | 'target'
  | 'title'
  | 'valign'
  | 'value'
  | 'width';

const common: Readonly<Record<CommonName, AttributeField>> = {
  align: text('Align', 'left center right'),
  bgcolor: color('Background colour'),
  class: holding('class', 'Class'),
  height: holding('length', 'Height'),
  id: text('Id'),
  label: text('Label'),
  lang: text('Language'),
  name: text('Name'),
  src: holding('url', 'Source'),
  style: holding('style', 'Style'),
  target: text('Target', '_blank _self _parent _top', { holds: 'target' }),
  title: text('Title'),
  valign: text('Vertical align', 'top middle bottom baseline'),
  value: text('Value'),
  width: holding('length', 'Width'),
};

/** Attributes that many elements have. */
export const usual = (...names: CommonName[]): Attributes =>
  Object.fromEntries(names.map((name) => [name, /align|bgcolor/.test(name) ? obsolete(common)[name]! : common[name]]));

/** The handlers of events, whose names are parted by spaces. */
export const events = (names: string): Attributes =>
  section(
    'Events',
    Object.fromEntries(
      names.split(' ').map((name) => [`on${name}`, text(`on${name}`, undefined, { monospace: true })]),
    ),
    { folded: true },
  );

export const mediaTypes = 'all screen print speech tty tv projection handheld braille aural';
