import {
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  Kernel,
  menuBars,
  menus,
  Notifications,
  panels,
  Preferences,
  SavedState,
  Themes,
  Workbench,
  type MenuEntry,
  type Plugin,
} from '@shoal/core';
import { connectShell, menuEntries, runBinding } from '@shoal/ui/shell';
import manifest from '../../package.json' with { type: 'json' };
import type { TextModel } from '../text/text-model.js';
import { EmbeddedShell } from './embedded-shell.js';
import { drawOnFirstUse } from './lazy-parts.js';
import { frameStyles } from './styles.js';

/** There is no menu bar, so its menus, the further bars and the panels' switches go in the context menu. */
function contributeMenus(shell: EmbeddedShell): void {
  const bars = (): MenuEntry[] =>
    shell
      .itemsOf(menuBars)
      .filter((bar) => shell.ask(menuBars, bar, () => bar.visible?.() ?? true))
      .map(({ id, title }) => ({ title, children: menuEntries(shell, id) }));
  const switches = (): MenuEntry[] =>
    shell.itemsOf(panels).map(({ id, title }) => {
      const checked = shell.isPanelVisible(id);
      return { title, checked, run: () => shell.setPanelVisible(id, !checked) };
    });
  const barMenus = (): MenuEntry[] => [...menuEntries(shell, 'main'), ...bars()];
  shell.context.contribute(
    menus,
    { menu: 'editor', rank: 1000, entries: () => barMenus().map((entry) => ({ ...entry, group: 'bars' })) },
    { path: ['View'], rank: 1000, group: 'panels', entries: switches },
  );
}

function listenToUser(shell: EmbeddedShell, model: TextModel): void {
  const { frame } = shell;
  const targetOf = (event: Event): unknown => event.composedPath()[0];
  let isTabPressedHere = false;

  frame.addEventListener(
    'keydown',
    (event) => {
      isTabPressedHere = event.key === 'Tab';
      runBinding(shell, event);
    },
    true,
  );
  // Someone who tabs through a form is let out by the next Tab. After any other key or a click, Tab indents.
  frame.addEventListener('keyup', ({ key }) => key === 'Tab' && !isTabPressedHere && model.view?.setTabFocusMode(1e9));
  frame.addEventListener('focusout', () => {
    isTabPressedHere = false;
    model.view?.setTabFocusMode(false);
  });
  frame.addEventListener('pointerdown', () => model.view?.setTabFocusMode(false));

  frame.addEventListener('focusin', (event) => {
    if (model.settings.disabled) (event.target as HTMLElement).blur();
    // A click below the last line lands on the scroller.
    else if (targetOf(event) === model.view?.scrollDOM) shell.focusText();
  });
  frame.addEventListener(
    'contextmenu',
    (event) => {
      // A long press belongs to the phone, whose own menu selects, copies and pastes.
      if ((event as PointerEvent).pointerType === 'touch' || model.settings.disabled) event.stopPropagation();
    },
    true,
  );
}

/** Shows the model's document in `root`. */
export function shellPlugin(root: ShadowRoot, model: TextModel): Plugin {
  return definePlugin({
    id: 'shoal.embed',
    version: manifest.version,
    essential: true,
    requires: { 'shoal.embed.text': '*' },
    inject: {
      kernel: Kernel,
      commands: Commands,
      documents: Documents,
      files: Files,
      host: Host,
      preferences: Preferences,
      savedState: SavedState,
    },
    provides: [Workbench, Dialogs, Notifications, Themes],
    activate(context, { kernel, ...services }) {
      const shell = new EmbeddedShell(context, services, root, model);
      const { frame, editor } = shell;
      function applySettings(): void {
        frame.classList.toggle('disabled', model.settings.disabled === true);
        if (model.settings.disabled) (root.activeElement as HTMLElement | null)?.blur();
        void shell.themes.update();
      }

      frame.className = 'shell';
      frame.append(editor.element);
      shell.addStyles(frameStyles);
      root.append(frame);
      context.onDispose(() => frame.remove());
      applySettings();
      context.onDispose(model.reconfigured.subscribe(applySettings));

      context.provide(Dialogs, drawOnFirstUse(shell));
      connectShell(shell, kernel);
      contributeMenus(shell);
      listenToUser(shell, model);

      editor.show(model.document);
      model.view = editor.view;
      context.onDispose(() => editor.show((model.view = undefined)));
    },
  });
}
