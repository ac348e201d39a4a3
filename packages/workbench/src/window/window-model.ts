import { panels, type PluginContext } from '@shoal/core';
import { focusInside, Shell, type ShellServices } from '@shoal/ui/shell';
import { followFileMarks, type FileMarks } from '../file-marks.js';
import { TabList } from '../tabs/tab-list.js';
import { Layout } from './layout.js';
import { themeSetting } from './settings.js';

/** All that the window's components draw from. */
export class WindowModel extends Shell {
  readonly tabs: TabList;
  readonly fileMarks: FileMarks;
  readonly layout: Layout;
  /** Whether this window, of all on the page, had the focus last. */
  hasFocus = false;

  constructor(context: PluginContext, services: ShellServices, root: ShadowRoot) {
    super(context, services, root, () => services.preferences.get(themeSetting));
    context.onDispose(services.preferences.onChange((id) => id === themeSetting.id && void this.themes.update()));
    this.tabs = new TabList(context, services);
    this.fileMarks = followFileMarks(context);
    this.fileMarks.onChange(this.refresh);
    this.layout = new Layout(context.contributions(panels), services.savedState, this.refresh);
  }

  override focusText(): void {
    const pane = this.tabs.active && this.root.querySelector<HTMLElement>('.viewer');
    if (!pane) super.focusText();
    else if (!focusInside(pane)) pane.focus();
  }

  isPanelVisible(id: string): boolean {
    return this.layout.isVisible(id);
  }

  setPanelVisible(id: string, visible: boolean): void {
    this.layout.setVisible(id, visible);
  }
}
