import { menuBars } from '@shoal/core';
import { formatKey, IconView, useChanges } from '@shoal/ui';
import { Overlays } from '@shoal/ui/overlays';
import { keyOf } from '@shoal/ui/shell';
import { Fish } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ViewerPane } from '../tabs/viewer-pane.js';
import { DockView, SideRail, TopPanels } from './docks.js';
import { MenuBarView } from './menu-bar.js';
import { fontFamilyPreference, fontSizePreference, toolbarPreference } from './settings.js';
import { StatusBar } from './status-bar.js';
import { TabStrip } from '../tabs/tab-strip.js';
import { Toolbar } from './toolbar.js';
import type { WindowModel } from './window-model.js';

const firstSteps = ['file.new', 'file.open', 'workbench.palette', 'workbench.preferences'];

function Welcome({ model }: { model: WindowModel }): VNode {
  const steps = firstSteps.flatMap((id) => model.services.commands.get(id) ?? []);
  return (
    <div class="welcome">
      <IconView icon={Fish} />
      {steps.map(({ id, title }) => {
        const key = keyOf(model.bindings, id);
        return (
          <button class="flat-button" onClick={() => model.run(id)}>
            {title} {key && <kbd>{formatKey(key)}</kbd>}
          </button>
        );
      })}
    </div>
  );
}

function EditorArea({ model }: { model: WindowModel }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current!.append(model.editor.element), []);

  return <div ref={holder} class="editor-area" hidden={!model.editor.view} data-region />;
}

export function WindowView({ model }: { model: WindowModel }): VNode {
  useChanges(model.redraws.subscribe);
  const { preferences } = model.services;
  const bars = model.itemsOf(menuBars).filter((bar) => model.ask(menuBars, bar, () => bar.visible?.() ?? true));
  const font = preferences.get(fontFamilyPreference);
  return (
    <div
      class="shell window"
      tabIndex={-1}
      data-theme={model.theme}
      style={{
        '--shoal-editor-font': font ? `${font}, var(--shoal-monospace)` : 'var(--shoal-monospace)',
        '--shoal-editor-font-size': `${preferences.get(fontSizePreference)}px`,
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
          <TopPanels model={model} />
          <div class="further-bars" data-region>
            {bars.map(({ id, title }) => (
              <MenuBarView key={id} model={model} id={id} title={title} />
            ))}
          </div>
          <TabStrip model={model} />
          <EditorArea model={model} />
          {model.tabs.active && <ViewerPane key={model.tabs.active.id} model={model} tab={model.tabs.active} />}
          {!model.editor.view && !model.tabs.active && <Welcome model={model} />}
          <DockView model={model} dock="bottom" />
        </div>
        <DockView model={model} dock="right" />
      </div>
      <StatusBar model={model} />
      <Overlays shell={model} />
    </div>
  );
}
