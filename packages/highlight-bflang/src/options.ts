import type { XmlElement } from '@shoal/xml';
import type { Header } from './header.js';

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
    if (value?.startsWith('option:')) return this.isOn(value.slice('option:'.length)) ? '1' : '0';
    const choice = value?.startsWith('condition:') && /^condition:([^?]*)\?([^:]*):(.*)$/s.exec(value);
    return choice ? choice[this.isOn(choice[1]!) ? 2 : 3] : value;
  }

  flag(element: XmlElement, name: string): boolean | undefined {
    return this.text(element, name)?.startsWith('1');
  }

  number(element: XmlElement, name: string): number | undefined {
    const value = this.text(element, name);
    return value === undefined ? undefined : parseInt(value, 10) || 0;
  }

  #declared(name: string): boolean | undefined {
    return this.#values.get(name) ?? (name.startsWith('is_') ? name === `is_${this.#name}` : undefined);
  }
}
