import type { Field } from '@shoal/core';
import { styleNames } from '@shoal/highlight';
import { skimXml, type XmlElement } from '@shoal/xml';
import type { WholeDefinition } from '../plugin/definition-files.js';
import { descriptionsOf, headerOf, partsOf } from '../engine/reading/header.js';
import { Options } from '../engine/reading/options.js';
import { sourcesOf } from '../engine/reading/reader.js';

/** One thing that the user can change about a language. */
export interface LanguageField {
  readonly table: 'options' | 'styles';
  readonly name: string;
  readonly field: Field;
}

const builtInLabels = new Map([
  ['show_in_menu', 'Show this language in the menu'],
  ['load_completion', 'Offer completions'],
  ['load_reference', 'Show reference texts'],
  ['autoclose_tags', 'Complete tags with their closing tags'],
  ['stretch_tag_block', 'The start of a tag’s block takes in its attributes'],
  ['attribute_string_is_block', 'Treat attribute values as blocks'],
]);

function* descendants(parent: XmlElement): Generator<XmlElement> {
  for (const element of partsOf(parent)) {
    yield element;
    if (element.name !== 'reference') yield* descendants(element);
  }
}

/** A switch for each option and named block, and a choice for each highlight, with the definition's values as defaults. */
export function fieldsOf(whole: WholeDefinition, descriptions: ReadonlyMap<string, string>): LanguageField[] {
  const { document, include } = sourcesOf(whole.text, whole);
  const root = skimXml(document, { include, deferred: 'reference' });
  const header = headerOf(root);
  const defaults = new Options(header);
  const elements = [...descendants(root)];
  const valuesOf = (...attributes: string[]): string[] =>
    elements.flatMap((element) => attributes.flatMap((attribute) => defaults.text(element, attribute) || []));

  const hasTags = elements.some(({ name }) => name === 'tag');
  const builtIn = [...builtInLabels.keys()]
    .slice(0, hasTags ? undefined : 3)
    .filter((name) => name !== 'autoclose_tags' || !header.options.has('autocomplete_tags'));
  const options = new Set([
    ...builtIn,
    ...header.options.keys(),
    ...valuesOf('block_name').map((name) => `${name}_foldable`),
  ]);
  const labels = new Map([...descriptions, ...builtInLabels, ...descriptionsOf(header)]);
  const switches = [...options].map((name): LanguageField => {
    const block = /^(.*)_foldable$/.exec(name)?.[1];
    const label = block ?? labels.get(name) ?? name;
    const section = block === undefined ? 'Options' : 'Blocks that can fold';
    return { table: 'options', name, field: { kind: 'boolean', label, section, default: defaults.isOn(name) } };
  });

  const highlights = new Set([...header.styles.keys(), ...valuesOf('highlight', 'attribhighlight', 'blockhighlight')]);
  const styleOf = (highlight: string): string => header.styles.get(highlight) ?? highlight;
  const styles = [{ value: '', label: 'No style' }, ...new Set([...styleNames, ...[...highlights].map(styleOf)])];
  const choices = [...highlights].sort().map((name): LanguageField => ({
    table: 'styles',
    name,
    field: {
      kind: 'choice',
      label: name,
      section: 'The style of each highlight',
      options: styles,
      default: styleOf(name),
    },
  }));
  return [...switches.sort((a, b) => b.field.section!.localeCompare(a.field.section!)), ...choices];
}
