import type { PluginContext } from '@shoal/core';
import { Shell, type ShellServices } from '@shoal/ui/shell';
import type { TextModel } from '../text/text-model.js';

/** A shell that is only a text, until a plugin has something to show. */
export class EmbeddedShell extends Shell {
  readonly frame: HTMLElement = document.createElement('div');
  /** Panels take room from the text, so each is hidden until it is asked for. */
  readonly shownPanels: Set<string> = new Set();

  constructor(context: PluginContext, services: ShellServices, root: ShadowRoot, model: TextModel) {
    super(context, services, root, () => model.settings.theme || undefined);
  }

  isPanelVisible(id: string): boolean {
    return this.shownPanels.has(id);
  }

  setPanelVisible(id: string, visible: boolean): void {
    if (visible) this.shownPanels.add(id);
    else this.shownPanels.delete(id);
    this.refresh();
  }
}
