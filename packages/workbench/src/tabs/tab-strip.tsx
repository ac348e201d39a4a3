import { basename, dirname } from '@shoal/text/paths';
import { IconView, moveFocus } from '@shoal/ui';
import { showMenu } from '@shoal/ui/shell';
import { X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WindowModel } from '../window/window-model.js';
import { isModified, isViewerTab, isWaitingTab, type Tab } from './tab-order.js';

export function TabStrip({ model }: { model: WindowModel }): VNode {
  const { tabs, fileMarks } = model;
  const { all, front } = tabs;
  const strip = useRef<HTMLDivElement>(null);
  const dragged = useRef<Tab | undefined>(undefined);

  useLayoutEffect(() => {
    const box = strip.current!;
    const shown = box.querySelector<HTMLElement>('[aria-selected=true]');
    // Not scrollIntoView, which would also scroll the page that the window is embedded in.
    if (shown)
      box.scrollLeft = Math.min(
        shown.offsetLeft,
        Math.max(box.scrollLeft, shown.offsetLeft + shown.offsetWidth - box.clientWidth),
      );
  }, [front]);

  function choose(tab: Tab): void {
    tabs.activate(tab);
    model.focusText();
  }

  /** What tells a tab from others of its name: its folder or, for one file in two tabs, its viewer. */
  function hintOf(tab: Tab): string | undefined {
    const namesakes = all.filter((other) => other !== tab && other.name === tab.name);
    if (tab.path === undefined || namesakes.length === 0) return undefined;
    if (namesakes.some(({ path }) => path !== tab.path)) return basename(dirname(tab.path));
    return isViewerTab(tab) ? tabs.viewerOf(tab)?.title : undefined;
  }

  function draw(tab: Tab, index: number): VNode {
    const close = (): void => (isWaitingTab(tab) ? tab.close() : model.run('file.close', [tab]));
    const hint = hintOf(tab);
    const mark = tab.path === undefined ? undefined : fileMarks.of(tab.path, 'file');
    return (
      <div
        key={tab.id}
        class="tab"
        role="tab"
        draggable={!isWaitingTab(tab)}
        tabIndex={tab === front ? 0 : -1}
        title={[tab.path, mark?.tooltip].filter(Boolean).join('\n') || undefined}
        data-color={mark?.color}
        aria-label={isModified(tab) ? `${tab.name}, not saved` : tab.name}
        aria-selected={tab === front}
        data-modified={isModified(tab) || undefined}
        onClick={() => choose(tab)}
        onAuxClick={({ button }) => button === 1 && close()}
        onKeyDown={(event) => {
          if (event.key === 'Enter' || event.key === ' ') choose(tab);
          else if (event.key === 'Delete') close();
          else return;
          event.preventDefault();
        }}
        onContextMenu={(event) => {
          event.preventDefault();
          if (isWaitingTab(tab))
            tab.open().then((opened) => showMenu(model, event, 'tab', [opened]), model.context.report);
          else showMenu(model, event, isViewerTab(tab) ? 'viewer-tab' : 'tab', [tab]);
        }}
        onDragStart={() => (dragged.current = tab)}
        onDragEnd={() => (dragged.current = undefined)}
        onDragOver={(event) => dragged.current && event.preventDefault()}
        onDrop={() => dragged.current && tabs.move(dragged.current, index)}
      >
        <span class="label">{tab.name}</span>
        {hint && <span class="hint">{hint}</span>}
        {mark?.badge && <span class="file-badge">{mark.badge}</span>}
        <span
          class="tab-close"
          title="Close"
          onClick={(event) => {
            event.stopPropagation();
            close();
          }}
        >
          <IconView icon={X} />
        </span>
      </div>
    );
  }

  return (
    <div
      ref={strip}
      class="tabs"
      role="tablist"
      aria-label="Open documents"
      data-region
      hidden={all.length === 0}
      onKeyDown={(event) => moveFocus(event, '[role=tab]')}
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
    >
      {all.map(draw)}
    </div>
  );
}
