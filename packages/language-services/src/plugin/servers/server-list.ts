import { createEmitter, listPreference } from '@shoal/core';
import type { Emitter, Languages, PluginContext, Preference, Processes, SettingStore, TextDocument } from '@shoal/core';
import { languageServers, type LanguageServer } from '../../extend.js';

type Row = { readonly isOn: boolean } & {
  readonly [Column in 'title' | 'extensions' | 'command' | 'settings']: string;
};

const usual = (title: string, extensions: string, command: string): Row => ({
  isOn: true,
  title,
  extensions,
  command,
  settings: '',
});

export const serverRows: Preference<readonly Row[]> = listPreference({
  id: 'languageServers.list',
  label: 'Language servers',
  description: 'A file gets the first server that is installed. Start it from the status bar.',
  addLabel: 'Add a server',
  columns: {
    isOn: { kind: 'boolean', label: 'On', default: true },
    title: { kind: 'text', label: 'Name' },
    extensions: { kind: 'text', label: 'File endings' },
    command: { kind: 'text', label: 'Command', monospace: true },
    settings: { kind: 'text', label: 'Settings (JSON)', monospace: true },
  },
  default: [
    usual('TypeScript', '.ts .tsx .mts .cts .js .jsx .mjs .cjs', 'typescript-language-server --stdio'),
    usual('Pyright', '.py .pyi .pyw', 'pyright-langserver --stdio'),
    usual('pylsp', '.py .pyi .pyw', 'pylsp'),
    usual('Intelephense', '.php .phtml', 'intelephense --stdio'),
    usual('Phpactor', '.php .phtml', 'phpactor language-server'),
    usual('clangd', '.c .h .cc .cpp .cxx .hh .hpp', 'clangd'),
  ],
});

/** Splits at spaces outside quotes. No shell is involved, so nothing else is special. */
const wordsOf = (text: string): string[] =>
  (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));

function serverOf({ title, extensions, command, settings }: Row): LanguageServer {
  const words = wordsOf(command);
  // They are read when the server starts, where a mistake in them can be shown.
  function readSettings(): unknown {
    try {
      return settings.trim() ? JSON.parse(settings) : undefined;
    } catch (error) {
      throw new Error(`its settings in the preferences are not JSON: ${(error as Error).message}`, { cause: error });
    }
  }
  return {
    title: title || (words[0] ?? ''),
    extensions: (extensions.match(/[^\s,;*]+/g) ?? []).map((ending) => ending.replace(/^\.?/, '.')),
    command: words,
    get settings() {
      return readSettings();
    },
    get initializationOptions() {
      return readSettings();
    },
  };
}

interface Services {
  readonly preferences: SettingStore;
  readonly languages: Languages | undefined;
  readonly processes: Processes | undefined;
}

/** The servers of plugins and of the preferences, and which of them are installed. */
export class ServerList {
  /** Fires when `serverFor` may answer differently. */
  readonly changes: Emitter;
  readonly #context: PluginContext;
  readonly #services: Services;
  /** By program. It is `undefined` while that is being looked for. */
  readonly #installed = new Map<string, boolean | undefined>();
  /** By the text of their rows, so that a server goes on running while another's row is edited. */
  #ofRows = new Map<string, LanguageServer>();
  readonly #firstOfRows: readonly LanguageServer[];

  constructor(context: PluginContext, services: Services) {
    const { contributions, onDispose, report } = context;
    const { preferences, languages } = services;
    this.#context = context;
    this.#services = services;
    this.changes = createEmitter(report);
    this.#readRows();
    this.#firstOfRows = [...this.#ofRows.values()];
    onDispose(preferences.onChange((id) => id === serverRows.id && this.#readRows()));
    onDispose(contributions(languageServers).onChange(() => this.changes.emit()));
    if (languages) onDispose(languages.onChange(() => this.changes.emit()));
  }

  get all(): LanguageServer[] {
    return [...this.#context.contributions(languageServers).items, ...this.#ofRows.values()];
  }

  /** Preferences change with each key, and half a command must not be run. So a row that was edited waits to be started. */
  isEdited(server: LanguageServer): boolean {
    return [...this.#ofRows.values()].includes(server) && !this.#firstOfRows.includes(server);
  }

  /** A document's name, with the ending of its language if it has none. */
  nameOf(document: TextDocument): string {
    const { name } = document;
    return name.includes('.') ? name : name + (this.#services.languages?.of(document)?.extensions?.[0] ?? '');
  }

  serverFor(document: TextDocument): LanguageServer | undefined {
    const name = this.nameOf(document).toLowerCase();
    for (const server of this.all) {
      if (!server.extensions.some((ending) => name.endsWith(ending.toLowerCase()))) continue;
      if (server.connect) return server;
      const program = server.command?.[0];
      if (!program || document.path === undefined) continue;
      const isInstalled = this.#isInstalled(program);
      if (isInstalled !== false) return isInstalled && server;
    }
    return undefined;
  }

  #isInstalled(program: string): boolean | undefined {
    const { processes } = this.#services;
    if (!processes) return false;
    if (!this.#installed.has(program)) {
      this.#installed.set(program, undefined);
      processes.missing([program]).then(
        (missing) => {
          this.#installed.set(program, missing.length === 0);
          this.changes.emit();
        },
        () => this.#installed.delete(program),
      );
    }
    return this.#installed.get(program);
  }

  #readRows(): void {
    const rows = this.#services.preferences.get(serverRows).filter(({ isOn }) => isOn);
    const keyed = rows.map((row) => [JSON.stringify(row), row] as const);
    this.#ofRows = new Map(keyed.map(([key, row]) => [key, this.#ofRows.get(key) ?? serverOf(row)]));
    for (const [program, isInstalled] of this.#installed) if (isInstalled === false) this.#installed.delete(program);
    this.changes.emit();
  }
}
