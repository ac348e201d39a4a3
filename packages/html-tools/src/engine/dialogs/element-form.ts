import { isVoid } from '@shoal/xml/markup';
import { cased, startTag, type AttributeValue, type MarkupStyle } from '../markup.js';
import {
  newAttribute,
  parseAttributes,
  parseStartTag,
  spliceAttributes,
  withValue,
  type ParsedAttribute,
} from '../start-tag.js';
import type { AttributeField, DialogValues, ElementDialog, HtmlFields, MarkupForm } from './declarations.js';
import { flag, text, usual } from './fields.js';

/** No attribute with a field of its own has such a name. */
const customKey = '$custom';

const customField = (
  { custom, attributes }: Pick<ElementDialog, 'custom' | 'attributes'>,
  initial = '',
): HtmlFields => ({
  [customKey]: text('Custom', undefined, {
    section: Object.values(attributes).some(({ section, folded }) => section && !folded) ? 'Other' : undefined,
    ...custom,
    default: initial,
    lines: initial.includes('\n') ? 3 : 1,
    monospace: true,
    placeholder: 'Further attributes, written as they are',
  }),
});

/** Puts fields in the order to show them in: the leading ones, the rest, and last each folded section in one piece. */
function arranged(fields: Readonly<Record<string, HtmlFields[string] & { readonly leads?: boolean }>>): HtmlFields {
  const place = ({ leads, folded, section }: (typeof fields)[string]): string =>
    leads ? '0' : folded ? `2${section}` : '1';
  return Object.fromEntries(Object.entries(fields).sort(([, a], [, b]) => place(a).localeCompare(place(b))));
}

function valueOf(field: AttributeField, value: unknown): AttributeValue {
  if (field.holds === 'length' && /^0%?$/.test(value as string)) return undefined;
  return value === '' && !field.always ? undefined : (value as AttributeValue);
}

/** The form that writes a new element. */
export function elementForm(dialog: ElementDialog, style: MarkupStyle): MarkupForm {
  const offered = Object.entries(dialog.attributes).filter(([, { deprecated }]) => style.deprecated || !deprecated);
  return {
    fields: arranged({
      ...Object.fromEntries(offered),
      ...dialog.options,
      ...(dialog.custom !== false && customField(dialog)),
    }),
    write(values: DialogValues) {
      const attributes: Record<string, AttributeValue> = {};
      for (const [name, field] of offered) {
        if (field.omit?.(values, style)) continue;
        attributes[name] = valueOf(field, values[name]);
        if (field.xhtmlTwin && style.xhtml) attributes[field.xhtmlTwin] = attributes[name];
      }
      const start = startTag(dialog.element, attributes, style, (values[customKey] as string | undefined)?.trim());
      if (isVoid(dialog.element)) return { before: start };
      const { before = '', after = '' } = dialog.content?.(values, style) ?? {};
      return { before: start + before, after: `${after}</${cased(dialog.element, style)}>` };
    },
  };
}

/** A field for each attribute that the tag has, then for those that any element may have. */
function generalAttributes(attributes: readonly ParsedAttribute[]): ElementDialog['attributes'] {
  const everywhere = usual('id', 'class', 'style', 'title', 'lang');
  const own = attributes
    .filter(({ key }) => /^[a-z][\w.:-]*$/.test(key) && key !== 'constructor')
    .map(({ key, name, value }) => {
      const holds = /^(?:href|src|cite|poster)$/.test(key) ? 'url' : undefined;
      return [key, value === undefined ? flag(name) : text(name, undefined, { holds })];
    });
  return { ...Object.fromEntries(own), ...everywhere };
}

/** Matches the new Custom text with the attributes that it stood for, so that each stays where it is in the tag. */
function mergeCustom(old: readonly ParsedAttribute[], custom: string, into: Map<ParsedAttribute, string>): string {
  const { attributes, end } = parseAttributes(custom);
  const isWellFormed = end === custom.length;
  const left = isWellFormed ? attributes : [];
  for (const attribute of old) {
    const at = left.findIndex(({ name }) => name.toLowerCase() === attribute.name.toLowerCase());
    into.set(attribute, at < 0 ? '' : left.splice(at, 1)[0]!.source);
  }
  return isWellFormed ? left.map(({ source }) => ` ${source}`).join('') : ` ${custom}`;
}

/**
 * The form that edits a start tag, with a general dialog if none is given. It writes the new tag, in which all that
 * the user left alone keeps its order, case, quotes and spacing.
 */
export function editingForm(source: string, dialog: ElementDialog | undefined, style: MarkupStyle): MarkupForm {
  const tag = parseStartTag(source);
  const known = dialog?.attributes ?? generalAttributes(tag.attributes);
  const rows = Object.entries(known).map(([name, field]) => {
    const attribute = tag.attributes.find(({ key }) => key === name);
    const initial = field.kind === 'boolean' ? attribute !== undefined : (attribute?.value ?? '');
    const lines = attribute?.value?.includes('\n') ? 3 : 1;
    return { name, attribute, field: { ...field, default: initial, lines } as AttributeField };
  });
  const others = tag.attributes.filter(({ key }) => !Object.hasOwn(known, key));
  const custom = others.map((attribute) => attribute.source).join(' ');
  return {
    fields: arranged({
      ...Object.fromEntries(rows.map(({ name, field }) => [name, field])),
      ...customField(dialog ?? { attributes: {} }, custom),
    }),
    write(values: DialogValues) {
      const replacements = new Map<ParsedAttribute, string>();
      let added = '';
      for (const { name, attribute, field } of rows) {
        if (values[name] === field.default) continue;
        const value = valueOf(field, values[name]);
        if (attribute) replacements.set(attribute, withValue(attribute, value));
        else added += newAttribute(tag, name, value, style.xhtml);
      }
      if (values[customKey] !== custom) added += mergeCustom(others, values[customKey] as string, replacements);
      return { before: spliceAttributes(tag, replacements, added) };
    },
  };
}
