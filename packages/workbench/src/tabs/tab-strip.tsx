import { IconButton, IconView, moveFocus } from '@shoal/ui';
import { showMenu } from '@shoal/ui/shell';
import { ChevronDown, X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Half } from '../split/halves.js';
import type { WindowModel } from '../window/window-model.js';
import { folderHint } from './namesakes.js';
import { isModified, isViewerTab, isWaitingTab, type Tab } from './tab-order.js';

/** Not `scrollIntoView`, which would also scroll the page that the window is embedded in. */
function revealFront(strip: HTMLElement): void {
  const front = strip.querySelector<HTMLElement>('[aria-selected=true]');
  if (!front) return;
  const { offsetLeft, offsetWidth } = front;
  strip.scrollLeft = Math.min(offsetLeft, Math.max(strip.scrollLeft, offsetLeft + offsetWidth - strip.clientWidth));
}

export function TabStrip({ model, half }: { model: WindowModel; half: Half }): VNode {
  const { tabs, fileMarks } = model;
  const [all, own, front] = [tabs.all, tabs.tabsOf(half), tabs.frontOf(half)];
  const strip = useRef<HTMLDivElement>(null);
  const byName = new Map<string, Tab[]>();
  for (const tab of all) byName.set(tab.name, [...(byName.get(tab.name) ?? []), tab]);

  // A tab's name, hint or badge can change its width, and so move the one in front.
  useLayoutEffect(() => {
    const box = strip.current!;
    const observer = new ResizeObserver(() => revealFront(box));
    for (const element of [box, ...box.children]) observer.observe(element);
    return () => observer.disconnect();
  }, [front, own.indexOf(front!), own.length]);

  function choose(tab: Tab): void {
    tabs.showIn(half, tab);
    model.focusText();
  }

  /** What tells a tab from others of its name: its folder or, for one file in two tabs, its viewer. */
  function hintOf(tab: Tab): string | undefined {
    const namesakes = byName.get(tab.name)?.filter((other) => other !== tab) ?? [];
    if (tab.path === undefined || namesakes.length === 0) return undefined;
    const elsewhere = namesakes.flatMap(({ path }) => (path === undefined || path === tab.path ? [] : path));
    if (elsewhere.length > 0) return folderHint(tab.path, elsewhere);
    return isViewerTab(tab) ? tabs.viewerOf(tab)?.title : undefined;
  }

  function draw(tab: Tab): VNode {
    function close(): void {
      if (!isWaitingTab(tab)) model.run('file.close', [tab]);
      else if (!tabs.closeDuplicate(tab)) tab.close();
    }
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
        aria-label={[tab.name, hint, isModified(tab) && 'not saved'].filter(Boolean).join(', ')}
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
        onDragStart={({ dataTransfer }) => {
          dataTransfer?.setData('application/x-shoal-tab', tab.id);
          model.drag({ tab, half });
        }}
        onDragEnd={() => model.drag(undefined)}
        onDrop={(event) => model.dropTab(event, half, all.indexOf(tab))}
      >
        <span class="label">{tab.name}</span>
        {hint && <span class="hint"> {hint}</span>}
        {mark?.badge && <span class="file-badge" data-badge={mark.badge} aria-hidden />}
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
      class="tab-row"
      data-region
      hidden={own.length === 0}
      onDragOver={(event) => model.dragged && event.preventDefault()}
      onDrop={(event) => model.dropTab(event, half, all.length - 1)}
    >
      <div
        ref={strip}
        class="tabs"
        role="tablist"
        aria-label={half === tabs.halves.shown[1] ? 'Open documents, second half' : 'Open documents'}
        onKeyDown={(event) => moveFocus(event, '[role=tab]')}
        onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
      >
        {own.map(draw)}
      </div>
      <IconButton icon={ChevronDown} title="List all tabs" onClick={() => model.run('workbench.listTabs')} />
    </div>
  );
}
