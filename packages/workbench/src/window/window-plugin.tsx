import { EditorView } from '@codemirror/view';
import {
  codeOf,
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  Host,
  Kernel,
  keyBindings,
  menuBars,
  menus,
  Notifications,
  panels,
  Preferences,
  SavedState,
  statusItems,
  toolbars,
  Workbench,
  type ExtensionPoint,
  type Plugin,
} from '@shoal/core';
import { mount } from '@shoal/ui';
import manifest from '../../package.json' with { type: 'json' };
import { createDialogs } from '../dialogs/dialogs.js';
import { showMenu } from '../menus/menu-entries.js';
import { applyStyles } from '../styles/apply-styles.js';
import { editorTheme } from '../styles/editor-theme.js';
import { contributeFocusCommands } from './focus-commands.js';
import { followDocuments } from './follow-documents.js';
import { listenToKeys } from './keyboard.js';
import { WindowModel } from './window-model.js';
import { WindowView } from './window-view.js';

const drawnPoints: ExtensionPoint<unknown>[] = [commands, keyBindings, menus, menuBars, toolbars, panels, statusItems];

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
    provides: [Workbench, Dialogs, Notifications],
    activate(context, { kernel, ...services }) {
      const { contribute, contributions, onDispose, provide } = context;
      const element = parent.appendChild(document.createElement('shoal-window'));
      onDispose(() => element.remove());
      const model = new WindowModel(context, services, element.attachShadow({ mode: 'open' }));
      const ownsPage = (model.hasFocus = parent === document.body);

      applyStyles(model.root, context);
      onDispose(mount(model.root.appendChild(document.createElement('div')), <WindowView model={model} />));
      onDispose(() => model.notifications.clear());
      followDocuments(model, ownsPage);
      listenToKeys(model);
      contributeFocusCommands(model);
      contribute(editorExtensions, {
        extension: ({ name }) => [
          editorTheme,
          EditorView.darkTheme.of(model.theme === 'dark'),
          EditorView.contentAttributes.of({ 'aria-label': `Text of ${name}`, tabindex: '0' }),
        ],
      });

      for (const point of drawnPoints) contributions(point).onChange(model.refresh);
      for (const subscribe of [kernel.onChange, services.preferences.onChange, services.commands.onDidRun]) {
        onDispose(subscribe(model.refresh));
      }
      // The host says once that it is offline; each piece of background work need not.
      onDispose(
        kernel.onProblem(({ message, error }) => codeOf(error) !== 'EOFFLINE' && model.notifications.error(message)),
      );

      provide(Notifications, model.notifications);
      provide(Dialogs, createDialogs(model));
      provide(Workbench, {
        get view() {
          return model.editor.view;
        },
        get theme() {
          return model.theme;
        },
        get keyBindings() {
          return model.bindings;
        },
        isPanelVisible: (id) => model.layout.isVisible(id),
        setPanelVisible: (id, visible) => model.layout.setVisible(id, visible),
        showMenu: (at, menu, ...args) => showMenu(model, at, menu, args),
        refresh: model.refresh,
      });
    },
  });
}
