import {
  commands,
  menus,
  panels,
  Previews,
  toolbars,
  type Command,
  type PluginContext,
  type TextDocument,
  type Workbench,
} from '@shoal/core';
import { ArrowLeft, Eye, RotateCw, Smartphone, Tablet } from 'lucide';
import type { AddressServices, PageAddresses } from './page-addresses.js';
import type { PreviewControls } from './preview-controls.js';

const panel = 'external.preview';
const devices = [
  { id: 'preview.phone', title: 'Phone width', icon: Smartphone, width: 375 },
  { id: 'preview.tablet', title: 'Tablet width', icon: Tablet, width: 768 },
];

/** Contributes the live preview, and gives the function that tells where a document is served as it is now. */
export function addPreview(
  context: PluginContext,
  services: AddressServices & { readonly workbench: Workbench | undefined },
): (document: TextDocument) => Promise<string> {
  const { contribute } = context;
  const { workbench } = services;
  let addresses: Promise<PageAddresses> | undefined;
  const getAddresses = () =>
    (addresses ??= import('./page-addresses.js').then((module) => new module.PageAddresses(context, services)));

  if (workbench) {
    let controls: PreviewControls | undefined;
    contribute(panels, {
      id: panel,
      title: 'Preview',
      icon: Eye,
      location: 'right',
      async render(element) {
        const { PreviewPanel } = await import('../../ui/preview-panel.js');
        const drawn = new PreviewPanel(element, {
          ...services,
          workbench,
          addresses: await getAddresses(),
          isPaused: wasLeftOpen,
        });
        controls = drawn;
        workbench.refresh();
        return () => {
          if (controls === drawn) controls = undefined;
          drawn.dispose();
        };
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

    const isShown = (): boolean => controls !== undefined && checked();
    const own: Command[] = [
      {
        id: 'preview.back',
        title: 'Previous page',
        icon: ArrowLeft,
        enabled: () => isShown() && controls!.canGoBack,
        run: () => controls!.back(),
      },
      {
        id: 'preview.reload',
        title: 'Reload the page',
        icon: RotateCw,
        enabled: isShown,
        run: () => controls!.reload(),
      },
      ...devices.map(({ width, ...device }) => ({
        ...device,
        enabled: isShown,
        checked: () => controls?.width === width,
        run: () => void (controls!.width = controls!.width === width ? undefined : width),
      })),
    ];
    contribute(commands, ...own.map((command) => ({ ...command, category: 'Preview' })));
    contribute(toolbars, ...own.map((command, rank) => ({ toolbar: panel, command: command.id, rank })));
  }
  return async (document) => (await getAddresses()).urlOfDocument(document);
}
