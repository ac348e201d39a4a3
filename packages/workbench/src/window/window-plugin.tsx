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
  styleSheets,
  toolbars,
  Workbench,
  type ExtensionPoint,
  type Plugin,
} from '@shoal/core';
import { controlStyles, mount } from '@shoal/ui';
import { createDialogs } from '../dialogs/dialogs.js';
import { showMenu } from '../menus/menu-entries.js';
import { editorTheme } from '../styles/editor-theme.js';
import { overlayStyles } from '../styles/overlays.js';
import { windowStyles } from '../styles/window.js';
import { focusInside, focusRegion, listenToKeys } from './keyboard.js';
import { WindowModel } from './window-model.js';
import { WindowView } from './window-view.js';

const drawnPoints: ExtensionPoint<unknown>[] = [commands, keyBindings, menus, menuBars, toolbars, panels, statusItems];

function applyStyles({ root, context }: WindowModel): void {
  const [own, contributed] = [new CSSStyleSheet(), new CSSStyleSheet()];
  const sheets = context.contributions(styleSheets);
  const update = (): void => contributed.replaceSync(sheets.items.join('\n'));
  own.replaceSync(controlStyles + windowStyles + overlayStyles);
  root.adoptedStyleSheets = [own, contributed];
  sheets.onChange(update);
  update();
}

function followDocuments(model: WindowModel, ownsPage: boolean): void {
  const { documents } = model.services;
  const signal = model.context.getSignal();
  let justOpened: unknown;

  function showActive(): void {
    const { active } = documents;
    const before = model.editor.view;
    model.editor.show(active);
    if (ownsPage) document.title = active ? `${active.modified ? '• ' : ''}${active.name} – Shoal` : 'Shoal';
    if (model.editor.view === before || !model.hasFocus) return;
    model.editor.element.parentElement!.hidden = !active;
    // A search that steps into another document keeps the focus, or its next Enter would replace the match.
    const isSearching = active && active !== justOpened && model.root.activeElement?.closest('[role=search]');
    if (!isSearching) model.focusText();
  }

  model.context.onDispose(() => model.editor.show(undefined));
  model.context.onDispose(
    documents.onChange(({ kind, document }) => {
      if (kind === 'opened') justOpened = document;
      if (kind !== 'transaction') showActive();
      if (kind === 'activated') justOpened = undefined;
      model.refresh();
    }),
  );
  showActive();
  model.prefersDark.addEventListener('change', () => (documents.reconfigure(), model.refresh()), { signal });
  addEventListener(
    'beforeunload',
    (event) => documents.all.some(({ modified }) => modified) && event.preventDefault(),
    { signal },
  );
}

function contributeFocusCommands(model: WindowModel): void {
  const focusMenu = (): unknown => focusInside(model.root.querySelector('[role=menubar]'));
  const own = [
    { id: 'workbench.focusMenu', title: 'Go to the menu bar', key: 'F10', run: focusMenu },
    {
      id: 'workbench.focusNext',
      title: 'Go to the next part of the window',
      key: 'F6',
      run: () => focusRegion(model, 1),
    },
    {
      id: 'workbench.focusPrevious',
      title: 'Go to the previous part of the window',
      key: 'Shift-F6',
      run: () => focusRegion(model, -1),
    },
    { id: 'workbench.focusText', title: 'Go to the text', key: 'Alt-0', run: () => model.focusText() },
  ];
  model.context.contribute(commands, ...own.map(({ id, title, run }) => ({ id, title, run, category: 'View' })));
  model.context.contribute(commands, {
    id: 'workbench.dismissNotifications',
    title: 'Dismiss notifications',
    category: 'View',
    run: () => model.notifications.clear(),
  });
  model.context.contribute(keyBindings, ...own.map(({ id, key }) => ({ key, command: id })));
}

export function windowPlugin(parent: HTMLElement): Plugin {
  return definePlugin({
    id: 'shoal.workbench',
    version: '1.0.0',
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

      applyStyles(model);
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
