import type { LanguageSupport } from '@codemirror/language';
import { languages } from '@codemirror/language-data';

/** A language of `@codemirror/language-data`. Its code is fetched by `load`. */
export interface BuiltInLanguage {
  readonly name: string;
  /** With their dots. */
  readonly extensions: readonly string[];
  /** Claims files such as `Dockerfile`. */
  matchesName(this: void, name: string): boolean;
  load(this: void): Promise<LanguageSupport>;
}

/** The languages that CodeMirror's authors maintain. */
export function builtInLanguages(): BuiltInLanguage[] {
  return languages.map((description) => ({
    name: description.name,
    extensions: description.extensions.map((extension) => `.${extension}`),
    matchesName: (name) => description.filename?.test(name) ?? false,
    load: () => description.load(),
  }));
}
