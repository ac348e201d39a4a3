import { EditorView } from '@codemirror/view';
import {
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  Host,
  Kernel,
  menuBars,
  Notifications,
  panels,
  Preferences,
  SavedState,
  statusItems,
  Themes,
  toolbars,
  Viewers,
  Workbench,
  type ExtensionPoint,
  type Plugin,
} from '@shoal/core';
import { controlStyles, mount } from '@shoal/ui';
import { createDialogs, overlayStyles } from '@shoal/ui/overlays';
import { connectShell } from '@shoal/ui/shell';
import manifest from '../../package.json' with { type: 'json' };
import { contributeNavigation } from '../navigation/navigation-commands.js';
import { contributeSplitCommands } from '../split/split-commands.js';
import { splitStyles } from '../split/styles.js';
import { contributeTabCommands } from '../tabs/tab-commands.js';
import { contributeFocusCommands } from './focus-commands.js';
import { followDocuments } from './follow-documents.js';
import { listenToKeys, listenToNavigation } from './keyboard.js';
import { windowStyles } from './styles.js';
import { WindowModel } from './window-model.js';
import { WindowView } from './window-view.js';

const drawnPoints: ExtensionPoint<unknown>[] = [menuBars, toolbars, panels, statusItems];

export function windowPlugin(parent: HTMLElement): Plugin {
  return definePlugin({
    id: 'shoal.workbench',
    version: manifest.version,
    title: 'Window',
    description: 'Draws menus, toolbars, tabs, panels, dialogs and notifications.',
    essential: true,
    inject: {
      kernel: Kernel,
      commands: Commands,
      documents: Documents,
      files: Files,
      host: Host,
      preferences: Preferences,
      savedState: SavedState,
    },
    provides: [Workbench, Dialogs, Notifications, Themes, Viewers],
    activate(context, { kernel, ...services }) {
      const { contribute, contributions, onDispose, provide } = context;
      const element = parent.appendChild(document.createElement('shoal-window'));
      onDispose(() => element.remove());
      const model = new WindowModel(context, services, element.attachShadow({ mode: 'open' }));
      const ownsPage = (model.hasFocus = parent === document.body);

      model.addStyles(controlStyles, windowStyles, splitStyles, overlayStyles);
      connectShell(model, kernel);
      onDispose(mount(model.root.appendChild(document.createElement('div')), <WindowView model={model} />));
      followDocuments(model, ownsPage);
      listenToKeys(model);
      contributeFocusCommands(model);
      contribute(editorExtensions, {
        extension: ({ name }) => EditorView.contentAttributes.of({ 'aria-label': `Text of ${name}` }),
      });
      for (const point of drawnPoints) contributions(point).onChange(model.refresh);
      const dialogs = createDialogs(model);
      contributeTabCommands(context, model.tabs, { documents: services.documents, dialogs });
      contributeSplitCommands(context, model.tabs);
      listenToNavigation(model, contributeNavigation(context, model.tabs, { ...services, dialogs }));
      provide(Dialogs, dialogs);
      provide(Viewers, model.tabs);
    },
  });
}
