import type { Text } from '@codemirror/state';
import {
  codeOf,
  defineExtensionPoint,
  definePlugin,
  Documents,
  Files,
  Host,
  lazy,
  messageOf,
  NodeSides,
  optional,
  saveHooks,
  Workbench,
  type FileFormat,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { isWithin } from '@shoal/text/paths';
import manifest from '../../../package.json' with { type: 'json' };
import type { ConfigFile, EditorConfig } from '../../engine/editorconfig/config.js';
import { findConfigs } from '../../engine/editorconfig/find-configs.js';
import { openHooks } from '../../extend.js';
import type side from '../../node/side.js';

/** The point of `@shoal/editing`, by its id, since documents also work without that package. */
const indentationSources = defineExtensionPoint<{
  rank: number;
  indentationOf(document: TextDocument): EditorConfig['indentation'];
}>('shoal.indentationSources');

interface Memory {
  /** The path that `latest` was read for. */
  path?: string;
  latest?: Promise<EditorConfig | undefined>;
  config?: EditorConfig | undefined;
  /** The text as it was opened, and the format before any choice of the user's. */
  readonly origin: { readonly doc: Text; format: FileFormat };
}

const loadRules = () => import('./editorconfig-rules.js');

export const editorConfigPlugin: Plugin = definePlugin({
  id: 'shoal.editorconfig',
  version: manifest.version,
  title: 'EditorConfig',
  description: 'Indents and saves each file as the .editorconfig files above it ask.',
  inject: { documents: Documents, files: Files, host: Host, getSides: lazy(NodeSides), workbench: optional(Workbench) },
  activate({ contribute, getSignal, onDispose, perDocument, report }, { documents, files, host, getSides, workbench }) {
    const signal = getSignal();
    const memoryOf = perDocument(({ state: { doc }, format }): Memory => ({ origin: { doc, format } }));
    const outer = new Map<string, Promise<ConfigFile[]>>();
    const reported = new Set<string>();

    function reportOnce(error: unknown): void {
      if (signal.aborted || codeOf(error) === 'EOFFLINE' || reported.has(messageOf(error))) return;
      reported.add(messageOf(error));
      report(error);
    }

    async function askServer(folder: string): Promise<ConfigFile[]> {
      const sides = await getSides().catch(() => undefined);
      try {
        return (await sides?.of<typeof side>('@shoal/documents').call('editorConfigsAbove', [folder])) ?? [];
      } catch (error) {
        if (codeOf(error) === 'EOFFLINE') outer.delete(folder);
        reportOnce(error);
        return [];
      }
    }

    async function read(path: string): Promise<EditorConfig | undefined> {
      const { paths, isCutOff } = await findConfigs(files, path);
      const folder = isCutOff ? host.folders.findLast((each) => isWithin(path, each)) : undefined;
      if (folder !== undefined && !outer.has(folder)) outer.set(folder, askServer(folder));
      const above = (folder === undefined ? undefined : await outer.get(folder)) ?? [];
      if (paths.length + above.length === 0) return undefined;
      const { configFor, readConfig } = await loadRules();
      return configFor(path, [...(await Promise.all(paths.map((each) => readConfig(files, each)))), ...above]);
    }

    async function refresh(document: TextDocument, path = document.path): Promise<void> {
      const memory = memoryOf(document);
      if (path === undefined) return;
      const latest = read(path).catch((error: unknown) => (reportOnce(error), memory.config));
      Object.assign(memory, { path, latest });
      const config = await latest;
      if (memory.latest !== latest || signal.aborted) return;
      const isSame = JSON.stringify(config?.indentation) === JSON.stringify(memory.config?.indentation);
      memory.config = config;
      if (!isSame) documents.reconfigure(document);
    }

    const refreshAll = (): void => documents.all.forEach((document) => void refresh(document));
    refreshAll();
    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind === 'saved' && document.name === '.editorconfig') return refreshAll();
        // Coming back to a tab is when another program's change to the config is noticed.
        const isDue = kind === 'opened' || (kind === 'activated' && workbench !== undefined);
        if (isDue || (kind === 'properties' && document.path !== memoryOf(document).path)) void refresh(document);
      }),
    );
    // A window shows the text at once and catches up. A subcommand gets no second chance.
    if (!workbench) contribute(openHooks, { afterOpen: async (document) => memoryOf(document).latest?.then(() => {}) });
    contribute(indentationSources, { rank: 100, indentationOf: (document) => memoryOf(document).config?.indentation });
    contribute(saveHooks, {
      // After formatters, and before the declared charset has its say.
      rank: 900,
      async beforeSave(document, target) {
        const memory = memoryOf(document);
        if (target && target.path !== memory.path) await refresh(document, target.path);
        const config = await memory.latest;
        if (config) (await loadRules()).applyOnSave(document, config, memory.origin);
      },
    });
  },
});
