import { menuBars } from '@shoal/core';
import { IconView, useChanges } from '@shoal/ui';
import { Overlays } from '@shoal/ui/overlays';
import { Fish } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { HalvesView } from '../split/halves-view.js';
import { DockView, SideRail, TopPanels } from './docks.js';
import { MenuBarView } from './menu-bar.js';
import { fontFamilyPreference, fontSizePreference, toolbarPreference, zoomSetting } from './settings.js';
import { StatusBar } from './status-bar.js';
import { Toolbar } from './toolbar.js';
import type { WindowModel } from './window-model.js';

export function WindowView({ model }: { model: WindowModel }): VNode {
  useChanges(model.redraws.subscribe);
  const { preferences, savedState } = model.services;
  const bars = model.itemsOf(menuBars).filter((bar) => model.ask(menuBars, bar, () => bar.visible?.() ?? true));
  const font = preferences.get(fontFamilyPreference);
  const fontSize = (preferences.get(fontSizePreference) * savedState.get(zoomSetting)) / 100;
  useLayoutEffect(() => model.panes.forEach(({ view }) => view?.requestMeasure()), [font, fontSize]);
  return (
    <div
      class="shell window"
      tabIndex={-1}
      data-theme={model.theme}
      style={{
        '--shoal-editor-font': font ? `${font}, var(--shoal-monospace)` : 'var(--shoal-monospace)',
        '--shoal-editor-font-size': `${fontSize}px`,
      }}
    >
      <div class="title-row" data-region>
        <span class="logo">
          <IconView icon={Fish} />
        </span>
        <MenuBarView model={model} id="main" title="Main menu" />
      </div>
      <div class="toolbar-row" data-region>
        {preferences.get(toolbarPreference) && <Toolbar model={model} id="main" label="Main toolbar" />}
      </div>
      <div class="middle">
        <SideRail model={model} />
        <DockView model={model} dock="side" />
        <div class="centre">
          <HalvesView model={model}>
            <div class="further-bars" data-region>
              {bars.map(({ id, title }) => (
                <MenuBarView key={id} model={model} id={id} title={title} />
              ))}
            </div>
            <TopPanels model={model} />
          </HalvesView>
          <DockView model={model} dock="bottom" />
        </div>
        <DockView model={model} dock="right" />
      </div>
      <StatusBar model={model} />
      <Overlays shell={model} withNotices={false} />
    </div>
  );
}
