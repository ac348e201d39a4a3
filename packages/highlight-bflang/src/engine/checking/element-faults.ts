import { styleNames } from '@shoal/highlight';
import type { XmlElement } from '@shoal/xml';
import { dialectFaults } from './dialect-faults.js';
import { headerOf, partsOf } from '../reading/header.js';
import type { Options } from '../reading/options.js';

/** Takes a fault at an element, or at one of its attributes. */
export type Complain = (element: XmlElement, attribute: string | undefined, message: string, isError?: boolean) => void;

const items = ['element', 'tag', 'group', 'context'];
const details = ['autocomplete', 'reference', 'context'];
const childNames = new Map([
  ['bflang', ['header', 'properties', 'definition']],
  ['header', ['mime', 'option', 'highlight']],
  [
    'properties',
    ['comment', 'smartindent', 'smartoutdent', 'smartselection', 'default_spellcheck', 'auto_re_use_attributes'],
  ],
  ['definition', ['context']],
  ['context', items],
  ['group', [...items, 'autocomplete']],
  ['element', details],
  ['tag', [...details, 'attribute']],
  ['attribute', ['autocomplete', 'reference']],
]);
const knownNames = new Set([...childNames.values()].flat());

/** The attribute without which an item is nothing but a reference to another. */
const bodies = new Map([
  ['context', 'symbols'],
  ['element', 'pattern'],
  ['tag', 'name'],
  ['attribute', 'name'],
]);

type Kind = 'context' | 'element' | 'comment';

/**
 * Walks the elements in document order. Options are disregarded, so an id counts as defined even where a switch leaves its
 * item out.
 */
export function checkElements(root: XmlElement, options: Options, complain: Complain): void {
  const { styles } = headerOf(root);
  const ids = new Set<string>();
  const atTheEnd: (() => void)[] = [];
  function define(kind: Kind, id: string | undefined): void {
    if (id) ids.add(`${kind} ${id}`);
  }

  /** A dangling `idref` loses a part of the definition. An include may serve several, and name ids that only some have. */
  function refer(
    element: XmlElement,
    attribute: string,
    kind: Kind,
    mayFollow: boolean,
    id = options.text(element, attribute),
  ): void {
    if (id === undefined || ids.has(`${kind} ${id}`)) return;
    atTheEnd.push(() => {
      const isError = attribute === 'idref' && element.source === root.source;
      if (!ids.has(`${kind} ${id}`)) complain(element, attribute, `no ${kind} has the id "${id}"`, isError);
      else if (!mayFollow)
        complain(element, attribute, `the ${kind} "${id}" must be defined before it is used`, isError);
    });
  }

  function checkIds(element: XmlElement): void {
    const { name } = element;
    const text = (attribute: string): string | undefined => options.text(element, attribute);
    const body = bodies.get(name);
    if (body && text(body) === undefined) {
      if (text('idref') === undefined) complain(element, undefined, `<${name}> needs "${body}" or "idref"`);
      refer(element, 'idref', name === 'context' ? name : 'element', false);
    }
    refer(element, 'blockstartelement', 'element', false);
    refer(element, 'attributes_idref', 'context', false);
    refer(element, 'condition_contextref', 'context', true);
    refer(element, 'condition_blockstartidref', 'element', true);
    for (const attribute of ['commentid_line', 'commentid_block']) {
      if (text(attribute) !== 'none') refer(element, attribute, 'comment', true);
    }
    for (const [, id] of text('attributes')?.matchAll(/=([^,]*)/g) ?? [])
      refer(element, 'attributes', 'context', false, id);

    if (name === 'context' || name === 'comment') define(name, text('id'));
    if (name === 'element' || name === 'attribute') define('element', text('id') ?? text('pattern'));
    if (name === 'tag' && text('name')) {
      define('element', text('id') ?? `<${text('name')}`);
      define('context', text('attributes_id'));
      for (const letter of 'ds') {
        define('element', `__internal__.e.tag.attribute.string.${letter}`);
        define('context', `__internal__.e.tag.attribute.string.${letter}.context`);
      }
    }
  }

  function checkValues(element: XmlElement, isRegex: boolean): void {
    for (const attribute of ['highlight', 'attribhighlight', 'blockhighlight']) {
      const highlight = options.text(element, attribute);
      if (highlight && !styles.has(highlight) && !styleNames.includes(highlight))
        complain(
          element,
          attribute,
          `the highlight "${highlight}" is undeclared: it is not in the header, and is no style`,
        );
    }
    const pattern = options.text(element, 'pattern') ?? '';
    for (const fault of isRegex ? dialectFaults(pattern) : []) complain(element, 'pattern', fault);
    if (/[\u0080-\uffff]/.test(pattern))
      complain(element, 'pattern', 'a character beyond ASCII matches any other such character');
  }

  function walk(parent: XmlElement, groupIsRegex: boolean): void {
    for (const element of partsOf(parent)) {
      const { name } = element;
      if (!childNames.get(parent.name)?.includes(name)) {
        complain(
          element,
          undefined,
          knownNames.has(name) ? `<${name}> has no meaning inside <${parent.name}>` : `unknown element <${name}>`,
        );
      } else if (name !== 'reference') {
        const isRegex = options.flag(element, 'is_regex') ?? groupIsRegex;
        checkIds(element);
        checkValues(element, isRegex);
        walk(element, name === 'group' && isRegex);
      }
    }
  }

  walk(root, false);
  if (partsOf(root, 'definition').every((body) => partsOf(body, 'context').length === 0))
    complain(root, undefined, 'there is no <definition> with a <context>, so nothing is highlighted');
  for (const check of atTheEnd) check();
}
