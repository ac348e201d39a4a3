import type { LanguageConfiguration } from '../features/configuration.js';

/** A module that the build writes, with the JSON of one grammar or theme. */
export interface ShippedModule {
  readonly name: string;
  load(this: void): Promise<{ readonly json: string }>;
}

export interface ShippedGrammar extends ShippedModule {
  readonly title: string;
  readonly scopeName: string;
  readonly injectTo?: readonly string[];
  readonly comments: NonNullable<LanguageConfiguration['comments']>;
}
