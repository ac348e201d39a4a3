import type { CheckedFile, Files } from '@shoal/core';
import { placeAt, readText, SourceError, type Fault } from '@shoal/text';
import { basename, dirname, join } from '@shoal/text/paths';
import { externalEntitiesOf, type XmlSource } from '@shoal/xml';

/** A definition with all that it includes. */
export interface WholeDefinition {
  readonly text: string;
  readonly path: string;
  readonly includes: Readonly<Record<string, string | XmlSource>>;
}

/** What an include that no definition includes cannot be blamed for, since such a definition might declare it. */
const dependsOnHost = /^no \w+ has the id|is undeclared/;

/** The least definition that includes a file. */
const standInFor = (include: string): WholeDefinition => ({
  path: `${include}.bflang2`,
  text: `<!DOCTYPE bflang [<!ENTITY it SYSTEM "${basename(include)}">]>
    <bflang name="-"><definition><context symbols="">&it;</context></definition></bflang>`,
  includes: {},
});

/** Each include costs a look into several folders. Bluefish's own definitions declare about ten. */
const maxIncludes = 100;

/** Reads definitions from files. An include is a bare `.bfinc` name, looked for beside its definition and then in `folders`. */
export class DefinitionFiles {
  readonly #files: Files;
  readonly #folders: readonly string[];

  constructor(files: Files, folders: readonly string[]) {
    this.#files = files;
    this.#folders = folders;
  }

  async read(path: string, text?: string): Promise<WholeDefinition> {
    const content = text ?? (await readText(this.#files, path));
    const entities = externalEntitiesOf(content);
    for (const [index, { systemId, at }] of entities.entries()) {
      const refuse = (message: string): SourceError => new SourceError(path, placeAt(content, at), message);
      if (index === maxIncludes) throw refuse(`a definition may have ${maxIncludes} includes at most`);
      if (/[/\\:]/.test(systemId.replace(/^\.\//, ''))) throw refuse(`"${systemId}" is outside the definition folders`);
      if (!/\.bfinc$/i.test(systemId)) throw refuse(`"${systemId}" cannot be included: its name must end in .bfinc`);
    }
    const includes = entities.map(async ({ systemId }) => {
      for (const folder of [dirname(path), ...this.#folders]) {
        const place = join(folder, systemId);
        if (!(await this.#files.stat(place))) continue;
        return [[systemId, { path: place, text: await readText(this.#files, place) }] as const];
      }
      return [];
    });
    return { text: content, path, includes: Object.fromEntries((await Promise.all(includes)).flat()) };
  }

  /** The faults of a definition; or those of an include, as the first definition beside it that includes it reads it. */
  async check({ path, text }: CheckedFile): Promise<Fault[]> {
    const { checkBflang } = await import('../engine/checking/check.js');
    try {
      if (!/\.bfinc$/i.test(path)) {
        const whole = await this.read(path, text);
        return checkBflang(whole.text, whole);
      }
      const name = basename(path);
      const host = await this.#hostOf(path);
      const whole = host ?? standInFor(path);
      const includes = { ...whole.includes, [name]: text, [`./${name}`]: text };
      return checkBflang(whole.text, { ...whole, includes }).filter(
        (fault) => fault.path === path && (host || !dependsOnHost.test(fault.message)),
      );
    } catch (error) {
      if (error instanceof SourceError) return [error.fault];
      throw error;
    }
  }

  async #hostOf(include: string): Promise<WholeDefinition | undefined> {
    const [folder, name] = [dirname(include), basename(include)];
    const listing = await this.#files.list(folder).catch(() => []);
    for (const path of listing
      .flatMap((entry) => (entry.name.endsWith('.bflang2') ? join(folder, entry.name) : []))
      .sort()) {
      const text = await readText(this.#files, path).catch(() => '');
      if (externalEntitiesOf(text).some(({ systemId }) => basename(systemId) === name)) return this.read(path, text);
    }
    return undefined;
  }
}
