import expand, { type UserConfig } from 'emmet';

export type Syntax = 'html' | 'xhtml' | 'css';

/** What an abbreviation stands for. */
export interface Expansion {
  /** A snippet for CodeMirror, with the tab stops. */
  readonly template: string;
  readonly preview: string;
}

/** How many elements an abbreviation may repeat, so that a slip such as `li*10000000` cannot hang the editor. */
const mostRepeats = 1000;
/** Noncharacters, which no text holds, stand around a tab stop until the braces of the rest have been escaped. */
const stop = /\uFDD0(\d+):([^\uFDD1]*)\uFDD1/g;

/** Expands an abbreviation, around `text` if given. It throws if the abbreviation is malformed. */
export function expansionOf(abbreviation: string, syntax: Syntax, text?: string | string[]): Expansion {
  const config: UserConfig = {
    type: syntax === 'css' ? 'stylesheet' : 'markup',
    syntax,
    maxRepeat: mostRepeats,
    options: {
      'output.field': (index, placeholder) => `\uFDD0${index}:${placeholder}\uFDD1`,
      'stylesheet.fuzzySearchMinScore': 0.3,
    },
    ...(text !== undefined && { text }),
  };
  const marked = expand(abbreviation, config);
  const template = marked
    .replace(/[{}]/g, '\\$&')
    .replace(stop, (_, index: string, placeholder: string) => `\${${Number(index) + 1}:${placeholder}}`);
  return { template: `${template}\${0}`, preview: marked.replace(stop, '$2') };
}
