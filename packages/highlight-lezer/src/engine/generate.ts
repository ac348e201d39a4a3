import { buildParserFile } from '@lezer/generator';

/** What `LRParser.deserialize` takes, as plain data that can leave a worker. */
export interface Tables {
  readonly nodeNames: string;
  /** A number, or the arguments of a `LocalTokenGroup`. */
  readonly tokenizers: readonly (number | readonly [data: string, precedenceAt: number, fallback?: number])[];
  readonly specialized?: readonly { readonly term: number; readonly table: Readonly<Record<string, number>> }[];
}

/** The generator's messages end in their place, if they have one. */
export interface Generated {
  readonly tables?: Tables;
  readonly error?: string;
  readonly warnings: readonly string[];
}

/** Rewrites what stands outside the strings of an object literal that the generator wrote, to make it JSON. */
const toJson = (literal: string, tables: ReadonlyMap<string, string>): string =>
  literal.replace(
    /new \w+\(("[^"]*"[\d, ]*)\)|"(?:[^"\\]|\\.)*"|get: \(value\) => (\w+)\[value] \|\| -1|__proto__:null,|([^\s,:"{}[\]]+):|(?<=,)\.\d+/g,
    (whole, group?: string, table?: string, key?: string) => {
      if (group) return `[${group}]`;
      if (table) return `"table": ${toJson(tables.get(table)!, tables)}`;
      if (key) return `"${key}":`;
      return whole.startsWith('"') ? whole : whole.startsWith('.') ? `0${whole}` : '';
    },
  );

/**
 * Only the source form of a parser can be handed to another thread, and a page under a Content-Security-Policy cannot
 * run that source. So it is read as data, which ties this package to the generator's minor version.
 */
function readTables(source: string): Tables {
  const tables = new Map(
    Array.from(source.matchAll(/^const (\w+) = ([^\n]*)/gm), ([, name, table]) => [name!, table!]),
  );
  const literal = source.slice(source.indexOf('.deserialize({\n') + '.deserialize('.length, source.lastIndexOf(')'));
  return JSON.parse(toJson(literal.replace(/^ {2}propSources: .*\n/m, ''), tables));
}

export function generate(grammar: string): Generated {
  const warnings: string[] = [];
  try {
    return {
      tables: readTables(buildParserFile(grammar, { warn: (message) => warnings.push(message) }).parser),
      warnings,
    };
  } catch (error) {
    return { error: (error as Error).message, warnings };
  }
}
