import { EditorView } from '@codemirror/view';
import {
  codeOf,
  commands,
  editorExtensions,
  keyBindings,
  menus,
  Notifications,
  Themes,
  Workbench,
  type ExtensionPoint,
  type Kernel,
} from '@shoal/core';
import { editorTheme } from '../styles/editor-theme.js';
import { shieldComposition } from './keyboard.js';
import { showMenu } from './menu-entries.js';
import type { Shell } from './shell.js';
import { typeOverSelection } from './typing.js';

const drawnPoints: ExtensionPoint<unknown>[] = [commands, keyBindings, menus];

function openContextMenu(shell: Shell, event: MouseEvent): void {
  const { view } = shell.editor;
  // Shift with the right button gets the browser's own menu.
  if (!view?.contentDOM.contains(event.target as Node) || (event.shiftKey && event.button === 2)) return;
  event.preventDefault();
  const at = event.button === 2 ? view.posAtCoords(event) : null;
  const isSelected = view.state.selection.ranges.some(({ from, to }) => at !== null && from <= at && at <= to);
  if (at !== null && !isSelected) view.dispatch({ selection: { anchor: at } });
  showMenu(shell, event, 'editor', []);
}

/**
 * Provides `Workbench`, `Notifications` and `Themes` from a shell, gives the text its look and its context menu, and keeps the
 * shell up to date with the kernel. The shell's plugin provides `Dialogs` itself.
 */
export function connectShell(shell: Shell, kernel: Kernel): void {
  const { contribute, contributions, onDispose, provide } = shell.context;
  const { services, notifications, refresh } = shell;
  const listening = { capture: true, signal: shell.context.getSignal() };

  function endSequence(): void {
    if (shell.keys.pending === undefined) return;
    shell.keys.pending = undefined;
    refresh();
  }

  shell.root.addEventListener('contextmenu', (event) => openContextMenu(shell, event as MouseEvent), {
    signal: listening.signal,
  });
  shell.root.addEventListener('keydown', (event) => shieldComposition(event as KeyboardEvent), listening);
  for (const type of ['focusout', 'pointerdown']) shell.root.addEventListener(type, endSequence, listening);
  shell.themes.onChange(() => {
    services.documents.reconfigure();
    refresh();
  });
  contribute(editorExtensions, {
    extension: () => [
      shell.themes.current.extension ?? [],
      editorTheme,
      typeOverSelection,
      EditorView.darkTheme.of(shell.theme === 'dark'),
      EditorView.contentAttributes.of({ tabindex: '0' }),
    ],
  });

  for (const point of drawnPoints) contributions(point).onChange(refresh);
  for (const subscribe of [kernel.onChange, services.preferences.onChange, services.commands.onDidRun]) {
    onDispose(subscribe(refresh));
  }
  onDispose(() => notifications.clear());
  // The host says once that it is offline; each piece of background work need not.
  onDispose(kernel.onProblem(({ message, error }) => codeOf(error) !== 'EOFFLINE' && notifications.error(message)));

  provide(Notifications, notifications);
  provide(Themes, shell.themes);
  provide(Workbench, {
    get view() {
      return shell.editor.view;
    },
    get theme() {
      return shell.theme;
    },
    get keyBindings() {
      return shell.bindings;
    },
    viewsOf: (document) => shell.viewsOf(document),
    closeDuplicate: (tab) => shell.closeDuplicate(tab),
    isPanelVisible: (id) => shell.isPanelVisible(id),
    setPanelVisible: (id, visible) => shell.setPanelVisible(id, visible),
    showMenu: (at, menu, ...args) => showMenu(shell, at, menu, args),
    refresh,
  });
}
