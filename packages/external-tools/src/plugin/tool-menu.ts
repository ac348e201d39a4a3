import {
  commands,
  keyBindings,
  menus,
  Previews,
  Processes,
  toolbars,
  type Command,
  type Dispose,
  type Documents,
  type MenuItem,
  type PluginContext,
  type Preference,
  type SettingStore,
} from '@shoal/core';
import { Globe } from 'lucide';
import { parseCommand, type ParsedCommand } from '../engine/commands/command.js';
import type { Browser, OutputParser, Tool } from '../engine/tools.js';
import { browsers, parsers, tools } from './preferences.js';
import { describeMissing, needsDocument, unmet } from './running/availability.js';

/** What choosing an entry does. */
export interface ToolActions {
  browser(this: void, browser: Browser): Promise<void>;
  tool(this: void, tool: Tool): Promise<void>;
  parser(this: void, parser: OutputParser): Promise<void>;
}

interface Services {
  readonly documents: Documents;
  readonly preferences: SettingStore;
  readonly processes: Processes | undefined;
}

/** A faulty command is still offered: running it tells what is wrong. */
function tryParse(command: string): ParsedCommand | undefined {
  try {
    return parseCommand(command);
  } catch {
    return undefined;
  }
}

/** Makes a command and a menu item of each entry. The result looks again for the programs that they need. */
export function addToolMenu(
  { contribute, onDispose, getSignal }: PluginContext,
  { documents, preferences, processes }: Services,
  actions: ToolActions,
): () => void {
  const lists: readonly Preference<readonly Browser[]>[] = [browsers, tools, parsers];
  let missing: ReadonlySet<string> = new Set();
  const withdraw: Dispose[] = [];

  function offer<Entry extends Browser>(
    kind: string,
    entries: readonly Entry[],
    place: MenuItem,
    run: (entry: Entry) => unknown,
  ) {
    const ids = new Set<string>();
    const offered = entries.flatMap((entry): Command | [] => {
      const isNewTab = kind === 'browser' && entry.command.trim() === '';
      const name = entry.name.trim() || entry.command.trim();
      if (name === '') return [];
      let id = `external.${kind}:${name}`;
      for (let count = 2; ids.has(id); count++) id = `external.${kind}:${name} (${count})`;
      ids.add(id);
      const command = tryParse(entry.command);
      const lacking = command && unmet(command.programs, missing);
      const wantsDocument =
        isNewTab ||
        (command !== undefined && needsDocument({ ...command, ...(kind === 'parser' && { output: undefined }) }));
      return {
        id,
        title: lacking ? `${name} (${describeMissing(lacking)})` : name,
        category: place.path!.at(-1),
        needs: [isNewTab ? Previews : Processes],
        enabled: () => !lacking && (!wantsDocument || documents.active !== undefined),
        run: () => run({ ...entry, name }),
      };
    });
    withdraw.push(
      contribute(commands, ...offered),
      contribute(menus, ...offered.map(({ id }) => ({ ...place, command: id }))),
    );
  }

  function rebuild(): void {
    for (const undo of withdraw.splice(0)) undo();
    offer('browser', preferences.get(browsers), { path: ['External'], group: 'browsers', rank: 20 }, actions.browser);
    offer('tool', preferences.get(tools), { path: ['External', 'Commands'] }, actions.tool);
    offer('parser', preferences.get(parsers), { path: ['External', 'Outputbox'] }, actions.parser);
  }

  function lookForPrograms(): void {
    const entries = lists.flatMap((list) => preferences.get(list));
    const programs = new Set(entries.flatMap(({ command }) => tryParse(command)?.programs.flat() ?? []));
    function adopt(found: readonly string[]): void {
      if (stopped.aborted || found.join('\n') === [...missing].join('\n')) return;
      missing = new Set(found);
      rebuild();
    }
    // Without the server nothing is known, and running an entry says so.
    processes?.missing([...programs]).then(adopt, () => {});
  }

  function firstBrowser(): Browser | undefined {
    return preferences.get(browsers).find(({ name, command }) => {
      if (command.trim() === '') return name.trim() !== '';
      return processes !== undefined && !unmet(tryParse(command)?.programs ?? [], missing);
    });
  }

  const stopped = getSignal();
  const view = 'external.viewInBrowser';
  contribute(commands, {
    id: view,
    title: 'View in browser',
    category: 'External',
    icon: Globe,
    needs: [processes ? Processes : Previews],
    enabled: () => documents.active !== undefined && firstBrowser() !== undefined,
    run: () => actions.browser(firstBrowser()!),
  });
  contribute(keyBindings, { key: 'Shift-Alt-v', command: view });
  contribute(toolbars, { command: view, group: 'external', rank: 800 });
  contribute(
    menus,
    { path: ['External'], rank: 210 },
    { path: ['External'], command: view, group: 'view', rank: 10 },
    { path: ['External', 'Commands'], group: 'tools', rank: 30 },
    { path: ['External', 'Outputbox'], group: 'tools', rank: 31 },
  );
  onDispose(
    preferences.onChange((id) => {
      if (!lists.some((list) => list.id === id)) return;
      rebuild();
      lookForPrograms();
    }),
  );
  rebuild();
  return lookForPrograms;
}
