import { panels, type Panel } from '@shoal/core';
import { Filled, IconButton, IconView, moveFocus } from '@shoal/ui';
import { PanelLeft, X } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Dock } from './layout.js';
import { Splitter } from './splitter.js';
import { Toolbar } from './toolbar.js';
import type { WindowModel } from './window-model.js';

const smallestSize = 120;

/** Drawn when first shown, and kept from then on so that it keeps its state. */
function PanelBody({ model, panel }: { model: WindowModel; panel: Panel }): VNode | null {
  const applies = panel.location !== 'top' || model.ask(panels, panel, () => panel.applies?.()) !== false;
  const isVisible = applies && model.layout.isVisible(panel.id);
  const wasShown = useRef(false);
  wasShown.current ||= isVisible;
  if (!wasShown.current) return null;
  return (
    <section class="panel" aria-label={panel.title} hidden={!isVisible} data-panel={panel.id} data-region>
      <Filled render={panel.render} owner={model.context.contributions(panels).ownerOf(panel) ?? panel.id} />
    </section>
  );
}

function DockSplitter({ model: { layout, root }, dock }: { model: WindowModel; dock: Dock }): VNode {
  const isAcross = dock === 'bottom';
  function resize(from: number, distance: number): void {
    const largest = 0.75 * (isAcross ? root.host.clientHeight : root.host.clientWidth);
    layout.resize(dock, Math.max(smallestSize, Math.min(from + (dock === 'side' ? distance : -distance), largest)));
  }
  return (
    <Splitter
      label={`Size of the ${dock} panel`}
      isAcross={isAcross}
      value={layout.sizeOf(dock)}
      min={smallestSize}
      max={4000}
      onMove={resize}
    />
  );
}

export function DockView({ model, dock }: { model: WindowModel; dock: Dock }): VNode {
  const { layout } = model;
  const all = layout.panelsAt(dock);
  const shown = layout.shownAt(dock);
  function hide(panel: Panel): void {
    layout.setVisible(panel.id, false);
    model.focusText();
  }
  const switches = all.map((panel) => (
    <button class="flat-button" aria-pressed={panel === shown} onClick={() => layout.setVisible(panel.id, true)}>
      {panel.title}
    </button>
  ));
  return (
    <div class="dock" data-dock={dock} hidden={!shown} style={{ flexBasis: `${layout.sizeOf(dock)}px` }}>
      {shown && (
        <div class="dock-header">
          <div class="dock-title">{dock === 'side' || all.length === 1 ? <h2>{shown.title}</h2> : switches}</div>
          <Toolbar model={model} id={shown.id} label={`${shown.title} actions`} />
          {dock !== 'side' && <IconButton icon={X} title={`Hide ${shown.title}`} onClick={() => hide(shown)} />}
        </div>
      )}
      {all.map((panel) => (
        <PanelBody key={panel.id} model={model} panel={panel} />
      ))}
      <DockSplitter model={model} dock={dock} />
    </div>
  );
}

/** The column of buttons that switch the side panel. */
export function SideRail({ model: { layout } }: { model: WindowModel }): VNode {
  const all = layout.panelsAt('side');
  return (
    <div
      class="rail"
      role="toolbar"
      aria-label="Side panels"
      aria-orientation="vertical"
      hidden={all.length === 0}
      data-region
      onKeyDown={(event) => moveFocus(event, 'button', 'column')}
    >
      {all.map(({ id, title, icon }, index) => (
        <button
          class="icon-button"
          tabIndex={index === 0 ? 0 : -1}
          title={title}
          aria-label={title}
          aria-pressed={layout.isVisible(id)}
          onClick={() => layout.setVisible(id, !layout.isVisible(id))}
        >
          <IconView icon={icon ?? PanelLeft} />
        </button>
      ))}
    </div>
  );
}

export function TopPanels({ model }: { model: WindowModel }): VNode {
  return (
    <div class="top-panels">
      {model.layout.panelsAt('top').map((panel) => (
        <PanelBody key={panel.id} model={model} panel={panel} />
      ))}
    </div>
  );
}
