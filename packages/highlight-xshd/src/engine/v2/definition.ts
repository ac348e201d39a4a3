import type { FixedLook } from '@shoal/highlight/rules';
import { childElements, type XmlElement } from '@shoal/xml';
import { overlay } from '../engine.js';
import type { Library, Schema } from '../library.js';

const inline = 'foreground background fontWeight fontStyle fontFamily fontSize underline strikethrough';
const style = `color ${inline}`;

const schema: Schema = {
  SyntaxDefinition: 'name extensions > Color Property RuleSet',
  Color: `name! exampleText ${inline}`,
  Property: 'name! value!',
  RuleSet: 'name ignoreCase > Rule Keywords Span Import',
  Rule: style,
  Keywords: `${style} > Word`,
  Word: '',
  Span: `begin end multiline ruleSet ${style} > Begin End RuleSet`,
  Begin: style,
  End: style,
  Import: 'ruleSet!',
};

const weights: Readonly<Record<string, string>> = {
  light: 'thin extralight ultralight light',
  normal: 'normal regular medium',
  bold: 'demibold semibold bold extrabold ultrabold black heavy extrablack ultrablack',
};

/** A `RuleSet` element, with what it takes from where it stands. */
export interface PlacedSet {
  readonly element: XmlElement;
  readonly definition: Definition;
  readonly ignoreCase: boolean;
}

/** The named colours and rule sets of one file. The main set has the empty name. */
export class Definition {
  readonly sets: Map<XmlElement, PlacedSet> = new Map();
  readonly #named = { 'rule set': new Map<string, XmlElement>(), colour: new Map<string, XmlElement>() };
  readonly #library: Library;
  readonly #others: Map<XmlElement, Definition>;

  constructor(root: XmlElement, library: Library, others: Map<XmlElement, Definition> = new Map()) {
    this.#library = library;
    this.#others = others.set(root, this);
    library.validate(root, schema);
    for (const colour of childElements(root, 'Color')) this.#name('colour', colour);
    for (const set of childElements(root, 'RuleSet')) this.#place(set, false, true);
    if (!this.#named['rule set'].has('')) library.error(root, 'the main <RuleSet>, the one without a name, is missing');
  }

  /** The set that a reference names: `Name`, `Other/Name`, or `Other/` for a main set. */
  findSet(reference: string, from: XmlElement): PlacedSet | undefined {
    const found = this.#find('rule set', reference, from);
    return found?.definition.sets.get(found.element);
  }

  get main(): PlacedSet | undefined {
    return this.sets.get(this.#named['rule set'].get('')!);
  }

  lookOf(element: XmlElement | undefined): FixedLook {
    if (!element) return {};
    const { color } = element.attributes;
    const named = color === undefined ? undefined : this.#find('colour', color, element)?.element;
    return overlay(named ? this.#inlineLook(named) : {}, this.#inlineLook(element));
  }

  #name(kind: 'rule set' | 'colour', element: XmlElement): void {
    const { name = '' } = element.attributes;
    if (this.#named[kind].has(name))
      this.#library.error(
        element,
        name ? `there is another ${kind} named "${name}"` : `there is another ${kind} without a name`,
      );
    this.#named[kind].set(name, element);
    if (kind === 'colour') this.#inlineLook(element);
  }

  #place(element: XmlElement, inherited: boolean, isTop: boolean): void {
    const ignoreCase = this.#library.boolean(element, 'ignoreCase') ?? inherited;
    this.sets.set(element, { element, definition: this, ignoreCase });
    if (isTop || element.attributes.name) this.#name('rule set', element);
    for (const span of childElements(element, 'Span'))
      for (const nested of childElements(span, 'RuleSet')) this.#place(nested, ignoreCase, false);
  }

  #find(kind: 'rule set' | 'colour', reference: string, from: XmlElement) {
    const slash = reference.lastIndexOf('/');
    const definition = slash < 0 ? this : this.#other(reference.slice(0, slash), from);
    if (!definition) return undefined;
    const element = definition.#named[kind].get(reference.slice(slash + 1));
    return element ? { element, definition } : this.#library.error(from, `there is no ${kind} named "${reference}"`);
  }

  #other(name: string, from: XmlElement): Definition | undefined {
    const root = this.#library.find(name);
    if (!root) return this.#library.warn(from, `there is no definition named "${name}" to refer to`);
    return this.#others.get(root) ?? new Definition(root, this.#library, this.#others);
  }

  #inlineLook(element: XmlElement): FixedLook {
    const library = this.#library;
    const { fontWeight, fontStyle, fontFamily, fontSize } = element.attributes;
    const weight = fontWeight === undefined ? undefined : weightOf(fontWeight.toLowerCase());
    if (fontWeight !== undefined && !weight) library.error(element, `"${fontWeight}" is not a font weight`);
    if (!/^(normal|italic|oblique)$/i.test(fontStyle ?? 'normal'))
      library.error(element, `"${fontStyle}" is not a font style`);
    if (!/^[1-9]\d{0,2}(\.\d+)?$/.test(fontSize ?? '1')) library.error(element, `"${fontSize}" is not a font size`);
    return {
      color: library.colour(element, 'foreground'),
      background: library.colour(element, 'background'),
      bold: weight === undefined ? undefined : weight === 'bold',
      light: weight === undefined ? undefined : weight === 'light',
      italic: fontStyle === undefined ? undefined : fontStyle.toLowerCase() !== 'normal',
      underline: library.boolean(element, 'underline'),
      strikethrough: library.boolean(element, 'strikethrough'),
      fontFamily,
      fontSize: Number(fontSize) || undefined,
    };
  }
}

function weightOf(written: string): string | undefined {
  if (/^\d+$/.test(written)) return Number(written) < 400 ? 'light' : Number(written) < 600 ? 'normal' : 'bold';
  return Object.keys(weights).find((weight) => weights[weight]!.split(' ').includes(written));
}
