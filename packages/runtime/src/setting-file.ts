import {
  codeOf,
  createEmitter,
  messageOf,
  type Files,
  type PluginContext,
  type Setting,
  type SettingStore,
} from '@shoal/core';
import { encodeText, readableText } from '@shoal/text';

const formatVersion = 1;
const writeAttempts = 20;

type Values = Map<string, unknown>;

class NewerFormat extends Error {}

function parseValues(text: string): Values {
  if (text.trim() === '') return new Map();
  const { version, values } = (JSON.parse(text) ?? {}) as { version?: unknown; values?: unknown };
  if (typeof version === 'number' && version > formatVersion) throw new NewerFormat(`version ${version}`);
  if (version !== formatVersion || typeof values !== 'object' || values === null || Array.isArray(values)) {
    throw new Error(`it needs "version": ${formatVersion} and an object of "values"`);
  }
  return new Map(Object.entries(values));
}

function applyEdits(values: Values, edits: Values): Values {
  for (const [id, value] of edits) {
    if (value === undefined) values.delete(id);
    else values.set(id, value);
  }
  return values;
}

/**
 * A store in one JSON file. Each write merges this window's edits into what the file holds by then, so other windows'
 * settings, and those of plugins that are not loaded, are kept.
 */
export async function openSettingFile(path: string, files: Files, context: PluginContext): Promise<SettingStore> {
  const changes = createEmitter<string>(context.report);
  const unsaved: Values = new Map();
  let values: Values = new Map();
  let queue = Promise.resolve();

  async function read(): Promise<{ stored: Values; version: string | null }> {
    const stat = await files.stat(path);
    if (!stat) return { stored: new Map(), version: null };
    const text = readableText(await files.read(path));
    try {
      return { stored: parseValues(text), version: stat.version };
    } catch (error) {
      if (error instanceof NewerFormat)
        throw new Error(`${path} is from a newer Shoal (${error.message}) and is left as it is`);
      const aside = `${path}.damaged-${Date.now()}`;
      await files.rename(path, aside);
      context.report(new Error(`${path} is damaged (${messageOf(error)}). It was set aside as ${aside}.`));
      for (const [id, value] of values) if (!unsaved.has(id)) unsaved.set(id, value);
      return { stored: new Map(), version: null };
    }
  }

  function adopt(next: Values): void {
    const previous = values;
    const differs = (id: string): boolean => JSON.stringify(previous.get(id)) !== JSON.stringify(next.get(id));
    const changed = [...new Set([...previous.keys(), ...next.keys()])].filter(differs);
    // Values that did not change keep their identity, so that callers can compare and cache by it.
    values = applyEdits(new Map(previous), new Map(changed.map((id) => [id, next.get(id)])));
    for (const id of changed) changes.emit(id);
  }

  async function synchronise(attempt = 1): Promise<void> {
    const { stored, version } = await read();
    const edits = new Map(unsaved);
    applyEdits(stored, edits);
    adopt(stored);
    if (edits.size === 0) return;
    const json = JSON.stringify({ version: formatVersion, values: Object.fromEntries(stored) }, null, 2);
    try {
      await files.write(path, encodeText(`${json}\n`), { expect: version });
    } catch (error) {
      if (codeOf(error) === 'ECHANGED' && attempt < writeAttempts) return synchronise(attempt + 1);
      throw error;
    }
    for (const [id, value] of edits) if (unsaved.get(id) === value) unsaved.delete(id);
  }

  /** Edits that could not be written stay in `unsaved`, and go out with the next write. */
  function enqueue(isNeeded: () => boolean): Promise<void> {
    return (queue = queue
      .then(() => (isNeeded() ? synchronise() : undefined))
      .catch((error) => (codeOf(error) === 'EOFFLINE' ? undefined : context.report(error))));
  }

  function edit(id: string, value: unknown): Promise<void> {
    if (JSON.stringify(values.get(id)) === JSON.stringify(value)) return queue;
    unsaved.set(id, value);
    adopt(applyEdits(new Map(values), unsaved));
    return enqueue(() => unsaved.size > 0);
  }

  context.onDispose(() => queue);
  context.onDispose(files.watch(path, () => void enqueue(() => true)));
  await enqueue(() => true);

  return {
    onChange: changes.subscribe,
    get<Value>(setting: Setting<Value>) {
      const value = values.get(setting.id);
      return value === undefined || setting.accepts?.(value) === false ? setting.default : (value as Value);
    },
    set: ({ id }, value) => edit(id, value),
    reset: ({ id }) => edit(id, undefined),
  };
}
