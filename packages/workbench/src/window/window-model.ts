import { panels, type PluginContext } from '@shoal/core';
import { Shell, type ShellServices } from '@shoal/ui/shell';
import { Layout } from './layout.js';
import { themePreference } from './settings.js';

/** All that the window's components draw from. */
export class WindowModel extends Shell {
  readonly prefersDark: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');
  readonly layout: Layout;
  /** Whether this window, of all on the page, had the focus last. */
  hasFocus = false;

  constructor(context: PluginContext, services: ShellServices, root: ShadowRoot) {
    super(context, services, root);
    this.layout = new Layout(context.contributions(panels), services.savedState, this.refresh);
  }

  get theme(): 'light' | 'dark' {
    const chosen = this.services.preferences.get(themePreference);
    return chosen !== 'system' ? chosen : this.prefersDark.matches ? 'dark' : 'light';
  }

  isPanelVisible(id: string): boolean {
    return this.layout.isVisible(id);
  }

  setPanelVisible(id: string, visible: boolean): void {
    this.layout.setVisible(id, visible);
  }
}
