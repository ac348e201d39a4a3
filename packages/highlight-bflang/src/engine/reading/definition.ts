import type { XmlElement } from '@shoal/xml';
import type { Context, Pattern } from './model.js';
import type { Options } from './options.js';

/** A definition, read under one set of options. */
export interface Definition {
  readonly name: string;
  readonly options: Options;
  /** The children of `<properties>`. */
  readonly properties: readonly XmlElement[];
  readonly top: Context;
  readonly contexts: readonly Context[];
  readonly patterns: readonly Pattern[];
  readonly contextsById: ReadonlyMap<string, Context>;
  readonly patternsById: ReadonlyMap<string, Pattern>;
  styleOf(this: void, highlight: string): string;
}
