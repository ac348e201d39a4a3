import {
  commands,
  menus,
  panels,
  Previews,
  toolbars,
  type Documents,
  type Host,
  type PluginContext,
  type TextDocument,
  type Workbench,
} from '@shoal/core';
import { Eye } from 'lucide';
import type { ServedPages } from './served-pages.js';

interface Services {
  readonly previews: Previews;
  readonly documents: Documents;
  readonly host: Host;
  readonly workbench: Workbench | undefined;
}

/** Contributes the live preview, and gives the function that tells where a document is served as it is now. */
export function addPreview(context: PluginContext, services: Services): (document: TextDocument) => Promise<string> {
  const { contribute } = context;
  const { documents, workbench } = services;
  let pages: Promise<ServedPages> | undefined;
  const getPages = () =>
    (pages ??= import('./served-pages.js').then((module) => module.createServedPages(context, services)));

  if (workbench) {
    const panel = 'external.preview';
    contribute(panels, {
      id: panel,
      title: 'Preview',
      icon: Eye,
      location: 'right',
      async render(element) {
        const { renderPreview } = await import('../../ui/preview-panel.js');
        return renderPreview(element, { documents, pages: await getPages(), isPaused: wasLeftOpen });
      },
    });
    // A panel left open in one folder is no reason to run the scripts of the next.
    const wasLeftOpen = workbench.isPanelVisible(panel);
    const id = 'external.livePreview';
    const checked = (): boolean => workbench.isPanelVisible(panel);
    contribute(commands, {
      id,
      title: 'Live preview',
      category: 'External',
      icon: Eye,
      needs: [Previews],
      checked,
      run: () => workbench.setPanelVisible(panel, !checked()),
    });
    contribute(menus, { path: ['External'], command: id, group: 'view', rank: 11 });
    contribute(toolbars, { command: id, group: 'external', rank: 801 });
  }
  return async (document) => (await getPages()).urlOf(document);
}
