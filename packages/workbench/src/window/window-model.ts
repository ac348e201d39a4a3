import type { EditorView } from '@codemirror/view';
import { panels, type PluginContext, type TextDocument } from '@shoal/core';
import { EditorPane, focusInside, Shell, type ShellServices } from '@shoal/ui/shell';
import { followFileMarks, type FileMarks } from '../file-marks.js';
import type { Half } from '../split/halves.js';
import { TabList } from '../tabs/tab-list.js';
import type { Tab } from '../tabs/tab-order.js';
import { Layout } from './layout.js';
import { themeSetting } from './settings.js';

/** All that the window's components draw from. */
export class WindowModel extends Shell {
  readonly tabs: TabList;
  readonly fileMarks: FileMarks;
  readonly layout: Layout;
  /** Whether this window, of all on the page, had the focus last. */
  hasFocus = false;
  /** By the id of their half. `editor` is the focused half's. */
  readonly panes: readonly [EditorPane, EditorPane];
  /** The tab that is being dragged, and the half that it comes from. */
  dragged: { readonly tab: Tab; readonly half: Half } | undefined;
  /** The text was to get the focus, but had not been drawn yet. */
  #owesFocus = false;

  constructor(context: PluginContext, services: ShellServices, root: ShadowRoot) {
    super(context, services, root, () => services.preferences.get(themeSetting));
    context.onDispose(services.preferences.onChange((id) => id === themeSetting.id && void this.themes.update()));
    this.tabs = new TabList(context, services);
    this.panes = [this.editor, new EditorPane(root, context)];
    this.fileMarks = followFileMarks(context);
    this.fileMarks.onChange(this.refresh);
    this.layout = new Layout(context.contributions(panels), services.savedState, this.refresh);
  }

  override focusText(): void {
    const { active, halves } = this.tabs;
    const pane =
      active && this.root.querySelector<HTMLElement>(`[data-half="${halves.focused.id}"] [data-tab="${active.id}"]`);
    this.#owesFocus = active ? !pane : !this.editor.element.isConnected;
    if (!pane) super.focusText();
    else if (!focusInside(pane)) pane.focus();
  }

  didDraw(): void {
    if (this.#owesFocus) this.focusText();
    this.#owesFocus = false;
  }

  override viewsOf(document: TextDocument): EditorView[] {
    return [...new Set([this.editor, ...this.panes])].flatMap((pane) => (pane.document === document ? pane.view! : []));
  }

  override closeDuplicate(tab: unknown): boolean {
    return this.tabs.closeDuplicate(tab);
  }

  drag(dragged: WindowModel['dragged']): void {
    this.dragged = dragged;
    this.refresh();
  }

  /** Ends a drag in a half, at `index` among all tabs if that is given. A window's only tab is then shown twice. */
  dropTab(event: DragEvent, to: Half, index?: number): void {
    const { tabs, dragged } = this;
    if (!dragged) return;
    event.preventDefault();
    this.drag(undefined);
    if (!tabs.all.includes(dragged.tab)) return;
    if (index !== undefined) tabs.move(dragged.tab, index);
    tabs.showIn(to, dragged.tab, tabs.halves.isSplit || tabs.all.length > 1 ? dragged.half : undefined);
    this.focusText();
  }

  isPanelVisible(id: string): boolean {
    return this.layout.isVisible(id);
  }

  setPanelVisible(id: string, visible: boolean): void {
    this.layout.setVisible(id, visible);
  }
}
