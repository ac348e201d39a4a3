import {
  PatternError,
  type DefinitionSource,
  type FaultList,
  type Pattern,
  type PatternEngine,
  type PatternNode,
} from '@shoal/highlight/rules';
import type { Json } from './json.js';
import { readQtPattern } from './qt-pattern.js';

interface Kinds {
  string: string;
  number: number;
  boolean: boolean;
  array: Json[];
  object: Map<string, Json>;
}

const kindNames = {
  string: 'a string',
  number: 'a number',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
};

const kindOf = ({ value }: Json): string => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

/** The members of a JSON object. As in Lumina, one of the wrong type counts as absent; here it also gets a warning. */
export class Members {
  readonly #members: ReadonlyMap<string, Json>;
  readonly #at: number;
  readonly #source: DefinitionSource;
  readonly #faults: FaultList;

  constructor(json: Json | undefined, source: DefinitionSource, faults: FaultList) {
    this.#members = json?.value instanceof Map ? json.value : new Map();
    this.#at = json?.at ?? 0;
    this.#source = source;
    this.#faults = faults;
    if (json && !(json.value instanceof Map)) faults.add('warning', source, json.at, 'an object is expected here');
  }

  has(key: string): boolean {
    return this.#members.has(key);
  }

  get<Kind extends keyof Kinds>(key: string, kind: Kind): Kinds[Kind] | undefined {
    const json = this.#members.get(key);
    if (!json || kindOf(json) === kind) return json?.value as Kinds[Kind] | undefined;
    return this.warn(key, `"${key}" must be ${kindNames[kind]}`);
  }

  object(key: string): Members {
    return new Members(this.#members.get(key), this.#source, this.#faults);
  }

  objects(key: string): Members[] {
    return (this.get(key, 'array') ?? []).map((json) => new Members(json, this.#source, this.#faults));
  }

  strings(key: string): string[] {
    return (this.get(key, 'array') ?? []).flatMap(({ at, value }) =>
      typeof value === 'string'
        ? value
        : (this.#faults.add('warning', this.#source, at, `"${key}" may hold only strings`) ?? []),
    );
  }

  /** Compiles the pattern under a key, or `node` in its place. An invalid one gives a warning. */
  pattern(key: string, engine: PatternEngine, node?: PatternNode): Pattern | undefined {
    try {
      return engine.compile(node ?? readQtPattern(this.get(key, 'string') ?? ''));
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return this.warn(key, `"${key}" never matches: ${error.message}`);
    }
  }

  warn(key: string, message: string): undefined {
    return this.#faults.add('warning', this.#source, this.#members.get(key)?.at ?? this.#at, message);
  }

  require(key: string): void {
    if (!this.has(key)) this.#faults.add('error', this.#source, this.#at, `the key "${key}" is missing`);
  }
}
