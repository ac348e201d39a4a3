import { LocalTokenGroup, LRParser } from '@lezer/lr';
import type { DefinitionSource, FaultList } from '@shoal/highlight/rules';
import { createThread } from '@shoal/threads';
import type { Generated, Tables } from './generate.js';

export interface CompileOptions {
  readonly timeLimit: number;
  readonly signal: AbortSignal | undefined;
}

/** The grammar with its comments, strings and character sets blanked out. */
const codeOf = (text: string): string =>
  text.replace(
    /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|[$!]\[(?:[^\]\\]|\\.)*]?/g,
    (skipped) => ' '.repeat(skipped.length),
  );

/** Where the grammar asks for JavaScript. A `propSource` only adds styles and the like, and can be done without. */
const findExternal = (text: string): number => codeOf(text).search(/@(context|external\s+(?!\s|propSource))/);

/** Runs the generator in a worker: its time can grow exponentially with the grammar. */
export async function generateTables({ text }: DefinitionSource, options: CompileOptions): Promise<Generated> {
  if (findExternal(text) >= 0) return { warnings: [] };
  const thread = createThread<typeof import('./generate.js')>(
    () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }),
    { fallback: () => import('./generate.js') },
  );
  try {
    return await thread.call('generate', [text], options);
  } catch (error) {
    options.signal?.throwIfAborted();
    return { error: `the grammar could not be compiled: ${(error as Error).message}`, warnings: [] };
  } finally {
    thread.stop();
  }
}

/** Conflicts come without a place, or with the start of the file. They are put at the first rule that they name. */
function locate(message: string, text: string): [offset: number, message: string] {
  const [suffix = '', line = '1', column = '1'] = / \((\d+):(\d+)\)$/.exec(message) ?? [];
  const bare = message
    .slice(0, message.length - suffix.length)
    .split('\n\n')[0]!
    .replace(/\s+/g, ' ')
    .slice(0, 500);
  if (line !== '1' || column !== '1') {
    const lineStart = text.split('\n', Number(line) - 1).reduce((sum, { length }) => sum + length + 1, 0);
    return [lineStart + Number(column), bare];
  }
  const rules = new Map(
    Array.from(
      codeOf(text).matchAll(/(?<![\w@])(\w+)\s*[{[<]/g),
      ({ 1: name, index }) => [name!, index] as const,
    ).reverse(),
  );
  const named = /^(?:\S+ conflict between|Overlapping tokens) (.*)/.exec(bare)?.[1]!.match(/\w+/g);
  return [rules.get(named?.find((name) => rules.has(name)) ?? '') ?? 0, bare];
}

function deserialize({ tokenizers, specialized, ...rest }: Tables): LRParser {
  const LocalGroup = LocalTokenGroup as unknown as new (...args: unknown[]) => unknown;
  return LRParser.deserialize({
    ...rest,
    tokenizers: tokenizers.map((group) => (typeof group === 'number' ? group : new LocalGroup(...group))),
    specialized: specialized?.map(({ term, table }) => {
      const terms = new Map(Object.entries(table));
      return { term, get: (value: string) => terms.get(value) ?? -1 };
    }),
  });
}

/** Reports what the generator said, and gives the parser if it made one. */
export function parserOf(
  { tables, error, warnings }: Generated,
  source: DefinitionSource,
  faults: FaultList,
): LRParser | undefined {
  const external = findExternal(source.text);
  if (external >= 0)
    faults.add('error', source, external, 'a grammar file cannot use JavaScript; write a plugin for this language');
  for (const warning of warnings.slice(0, 100)) faults.add('warning', source, ...locate(warning, source.text));
  if (error !== undefined) faults.add('error', source, ...locate(error, source.text));
  return tables && deserialize(tables);
}
