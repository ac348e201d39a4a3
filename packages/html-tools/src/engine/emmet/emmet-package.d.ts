// The package's `exports` do not lead to its types, so this declares the part that is used here.
declare module 'emmet' {
  export interface UserConfig {
    type: 'markup' | 'stylesheet';
    syntax: string;
    text?: string | string[];
    maxRepeat: number;
    options: {
      'output.field': (index: number, placeholder: string) => string;
      'stylesheet.fuzzySearchMinScore': number;
    };
  }

  export interface MarkupAbbreviation {
    name?: string;
    children: MarkupAbbreviation[];
  }

  export default function expand(abbreviation: string, config: UserConfig): string;
  export function markupAbbreviation(abbreviation: string, options: { maxRepeat: number }): MarkupAbbreviation;
  export function extract(
    line: string,
    column: number,
  ): { abbreviation: string; location: number; end: number } | undefined;
}
