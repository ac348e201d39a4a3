import { Problems } from '@shoal/check/extend';
import {
  ChildProcesses,
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  FolderTrust,
  Host,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  Previews,
  Processes,
  styleSheets,
  toolbars,
  Workbench,
  type Plugin,
} from '@shoal/core';
import { CircleStop } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { addOutputBox, outputPanel } from './output/output-feature.js';
import { browsers, limitsIn, outputLimit, parsers, timeLimit, tools } from './preferences.js';
import { previewAddress } from './preview/preview-address.js';
import { addPreview } from './preview/preview-feature.js';
import type { Surroundings } from './running/invocation.js';
import { Runs } from './running/runs.js';
import type { ToolRunner } from './running/tool-runner.js';
import { styles } from './styles.js';
import { addToolMenu } from './tool-menu.js';

export const toolsPlugin: Plugin = definePlugin({
  id: 'shoal.external-tools',
  version: manifest.version,
  title: 'External tools',
  description: 'Browsers, commands, filters, the output box and the live preview.',
  inject: {
    registry: Commands,
    problems: optional(Problems),
    documents: Documents,
    dialogs: Dialogs,
    files: Files,
    host: Host,
    notifications: Notifications,
    preferences: Preferences,
    previews: optional(Previews),
    processes: optional(Processes),
    childProcesses: optional(ChildProcesses),
    trust: optional(FolderTrust),
    workbench: optional(Workbench),
  },
  activate(context, services) {
    const { contribute, onDispose } = context;
    const { registry, documents, dialogs, host, notifications, preferences, previews, processes, workbench } = services;
    contribute(styleSheets, styles);
    contribute(preferencePanels, { title: 'Site', preferences: [previewAddress] });
    const previewUrlOf = previews && addPreview(context, { ...services, previews });
    const box = processes && addOutputBox(context, services);
    const runs = new Runs(notifications, () => workbench?.refresh());

    const surroundings = (): Surroundings => ({
      processes: processes!,
      host,
      dialogs,
      previewUrlOf,
      limits: limitsIn(preferences),
      save: (document) => registry.run('file.save', document),
      askForText: async (title) =>
        (await dialogs.form({ title, submitLabel: 'Run', fields: { answer: { kind: 'text', label: 'Argument' } } }))
          ?.answer,
    });
    const showBox = (): void => workbench?.setPanelVisible(outputPanel, true);
    let runner: Promise<ToolRunner> | undefined;
    const getRunner = (): Promise<ToolRunner> =>
      (runner ??= import('./running/tool-runner.js').then(({ createToolRunner }) =>
        createToolRunner({ ...services, runs, box: box!, showBox, surroundings }),
      ));
    onDispose(() => runs.stopAll().then(async () => (await runner)?.dispose()));

    const lookForPrograms = addToolMenu(context, services, {
      tool: async (tool) => (await getRunner()).tool(tool),
      parser: async (parser) => (await getRunner()).parser(parser),
      async browser(browser) {
        if (browser.command.trim() !== '') return (await getRunner()).browser(browser);
        if (!previewUrlOf) throw new Error('this editor serves no previews');
        window.open(await previewUrlOf(documents.active!), '_blank', 'noopener');
      },
    });
    if (!processes) return;

    if (workbench) {
      lookForPrograms();
      // The user may be back from installing one.
      window.addEventListener('focus', lookForPrograms);
      onDispose(() => window.removeEventListener('focus', lookForPrograms));
    }

    const page = 'External programs';
    contribute(
      preferencePanels,
      { title: page, rank: 200, preferences: [browsers, tools, timeLimit, outputLimit] },
      {
        title: 'Output parsers',
        rank: 201,
        preferences: [parsers],
        render: async (element) => (await import('../ui/pattern-trial.js')).renderTrial(element, preferences),
      },
    );
    const [stop, configure] = ['external.stop', 'external.configure'];
    const shared = { category: 'External', needs: [Processes] };
    contribute(
      commands,
      {
        ...shared,
        id: stop,
        title: 'Stop running programs',
        icon: CircleStop,
        enabled: () => runs.isBusy,
        run: () => runs.stopAll(),
      },
      {
        ...shared,
        id: configure,
        title: 'Edit external programs…',
        needs: [Processes, Workbench],
        run: () => registry.run('workbench.preferences', page),
      },
    );
    contribute(toolbars, { toolbar: outputPanel, command: stop, rank: 150 });
    contribute(
      menus,
      { path: ['External'], command: stop, group: 'output', rank: 41 },
      { path: ['External'], command: configure, group: 'settings', rank: 90 },
    );
  },
});
