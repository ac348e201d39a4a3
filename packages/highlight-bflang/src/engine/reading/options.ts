import type { XmlElement } from '@shoal/xml';
import type { Header } from './header.js';
import type { Condition, Group } from './model.js';

const onByDefault =
  /^(show_in_menu|load_reference|load_completion|autoclose_tags|autocomplete_tags|stretch_tag_block|.*_foldable)$/;

/** A language's switches, and the attribute values that depend on them. */
export class Options {
  readonly #name: string;
  readonly #values: ReadonlyMap<string, boolean>;

  constructor({ name, options }: Header, chosen: Readonly<Record<string, boolean>> = {}) {
    this.#name = name;
    this.#values = new Map([...options, ...Object.entries(chosen)]);
  }

  isOn(name: string): boolean {
    return this.#declared(name) ?? onByDefault.test(name);
  }

  /** Whether `class` and `notclass` leave an item in. */
  keeps({ attributes: { class: wanted, notclass: unwanted } }: XmlElement): boolean {
    const excluded = unwanted === undefined ? undefined : this.#declared(unwanted);
    if (excluded !== undefined) return !excluded;
    return (wanted === undefined ? undefined : this.#declared(wanted)) ?? unwanted === undefined;
  }

  /** An attribute's value, with `option:NAME` and `condition:NAME?yes:no` resolved. */
  text({ attributes }: XmlElement, name: string): string | undefined {
    const value = attributes[name];
    if (!value?.includes(':')) return value;
    if (value.startsWith('option:')) return this.isOn(value.slice('option:'.length)) ? '1' : '0';
    const choice = /^condition:([^?]*)\?([^:]*):(.*)$/s.exec(value);
    return choice ? choice[this.isOn(choice[1]!) ? 2 : 3] : value;
  }

  flag(element: XmlElement, name: string): boolean | undefined {
    return this.text(element, name)?.startsWith('1');
  }

  number(element: XmlElement, name: string): number | undefined {
    const value = this.text(element, name);
    return value === undefined ? undefined : parseInt(value, 10) || 0;
  }

  /** The value that the innermost group with this attribute gives it. */
  inherited(group: Group | undefined, name: string): string | undefined {
    return group && (this.text(group.element, name) ?? this.inherited(group.outer, name));
  }

  condition(element: XmlElement): Condition | undefined {
    const mode = this.number(element, 'condition_mode') ?? 0;
    if (mode < 1 || mode > 4) return undefined;
    return {
      stack: mode <= 2 ? 'contexts' : 'blocks',
      id: this.text(element, mode <= 2 ? 'condition_contextref' : 'condition_blockstartidref') ?? '',
      depth: this.number(element, 'condition_relation') ?? -1,
      negated: mode % 2 === 0,
    };
  }

  #declared(name: string): boolean | undefined {
    return this.#values.get(name) ?? (name.startsWith('is_') ? name === `is_${this.#name}` : undefined);
  }
}
