import { codeOf, createEmitter, messageOf, type Files, type PluginContext, type Subscribe } from '@shoal/core';
import { encodeText } from '@shoal/text';

/** How a {@link StoredFile} is read and written. */
export interface StoredFormat<Value> {
  /** What a missing file stands for. */
  readonly initial: Value;
  read(this: void, bytes: Uint8Array, path: string): Value;
  write(this: void, value: Value): string;
}

/** A file of the user's, which other windows and programs may change at any time. */
export interface StoredFile<Value> {
  readonly path: string;
  /** What the file last held that could be read. */
  readonly value: Value | undefined;
  /** Why the file cannot be read now. */
  readonly error: unknown;
  readonly onChange: Subscribe;
  /**
   * Applies `change` to what the file holds by now, again if another writer comes between. Rejects, and writes
   * nothing, if the file cannot be read. A change that returns its argument only reads.
   */
  update(change: (value: Value) => Value): Promise<void>;
}

const writeAttempts = 20;

/** Reads a file and follows its changes until the plugin stops. A file that cannot be read is reported once. */
export async function openStoredFile<Value>(
  path: string,
  format: StoredFormat<Value>,
  files: Files,
  { onDispose, report }: PluginContext,
): Promise<StoredFile<Value>> {
  const changes = createEmitter(report);
  let state: { value?: Value; error?: unknown; version?: string | null } = {};
  let queue: Promise<unknown> = Promise.resolve();

  function adopt(next: typeof state): void {
    state = next;
    changes.emit();
  }

  async function read(): Promise<Value> {
    try {
      const version = (await files.stat(path))?.version ?? null;
      if (version !== state.version)
        adopt({ version, value: version === null ? format.initial : format.read(await files.read(path), path) });
      return state.value!;
    } catch (error) {
      if (codeOf(error) !== 'EOFFLINE') adopt({ value: state.value, error });
      throw error;
    }
  }

  async function write(change: (value: Value) => Value, attempt = 1): Promise<void> {
    const old = await read();
    const next = change(old);
    if (next === old) return;
    const bytes = encodeText(format.write(next));
    // Read back first: what could not be loaded again must not be stored.
    const value = format.read(bytes, path);
    try {
      adopt({ value, version: (await files.write(path, bytes, { expect: state.version })).version });
    } catch (error) {
      if (codeOf(error) !== 'ECHANGED' || attempt === writeAttempts) throw error;
      await write(change, attempt + 1);
    }
  }

  function inTurn(task: () => Promise<void>): Promise<void> {
    const turn = queue.then(task);
    queue = turn.catch(() => {});
    return turn;
  }

  async function refresh(): Promise<void> {
    const known = state.error && messageOf(state.error);
    await read().catch((error) => codeOf(error) === 'EOFFLINE' || messageOf(error) === known || report(error));
  }

  onDispose(() => queue);
  onDispose(files.watch(path, () => void inTurn(refresh)));
  await inTurn(refresh);
  return {
    path,
    get value() {
      return state.value;
    },
    get error() {
      return state.error;
    },
    onChange: changes.subscribe,
    update: (change) => inTurn(() => write(change)),
  };
}
