import { placeAt, SourceError, type Fault } from '@shoal/text';

/** The text of a definition, and the path that messages call it by. */
export interface DefinitionSource {
  readonly path: string;
  readonly text: string;
}

const maxLength = 2_000_000;
const maxFaults = 100;

/** Drops a byte order mark and makes all line ends `\n`. Throws a `SourceError` if the text is over 2 million characters. */
export function definitionSource(path: string, text: string): DefinitionSource {
  if (text.length > maxLength)
    throw new SourceError(path, { line: 1, column: 1 }, `a definition may have at most ${maxLength} characters`);
  return { path, text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') };
}

/** Collects what is wrong with a definition: at most 100 errors and 100 warnings. */
export class FaultList {
  readonly #faults = new Map<string, Fault>();
  readonly #counts = { error: 0, warning: 0 };

  /** Reads a definition for its faults alone, and gives them in the order of the file. */
  static check(read: (faults: FaultList) => unknown): Fault[] {
    const list = new FaultList();
    const thrown: Fault[] = [];
    try {
      read(list);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      thrown.push(error.fault);
    }
    return [...list.#faults.values(), ...thrown].sort(
      (a, b) => a.path.localeCompare(b.path) || a.line - b.line || a.column - b.column,
    );
  }

  /** Reads a definition in order to use it. Throws the first error as a `SourceError`. */
  static orThrow<Result>(read: (faults: FaultList) => Result): Result {
    const list = new FaultList();
    const result = read(list);
    const error = [...list.#faults.values()].find(({ severity }) => severity === 'error');
    if (error) throw new SourceError(error.path, error, error.message);
    return result;
  }

  add(severity: Fault['severity'], { path, text }: DefinitionSource, offset: number, message: string): undefined {
    const key = [path, offset, message].join();
    if (!this.#faults.has(key) && this.#counts[severity]++ < maxFaults)
      this.#faults.set(key, { path, ...placeAt(text, offset), message, severity });
  }
}
