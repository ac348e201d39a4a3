import { NoticeStack } from '@shoal/ui/overlays';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isViewerTab } from '../tabs/tab-order.js';
import { TabStrip } from '../tabs/tab-strip.js';
import { ViewerPane } from '../tabs/viewer-pane.js';
import { Splitter } from '../window/splitter.js';
import { Welcome } from '../window/welcome.js';
import type { WindowModel } from '../window/window-model.js';
import type { Direction, Half } from './halves.js';

const leastShare = 15;

/** Where a dragged tab can be dropped: on the other half, or at an edge, which splits the window. */
function DropZone({ model, edge, half }: { model: WindowModel; edge?: Direction; half?: Half }): VNode {
  const [isOver, setOver] = useState(false);
  return (
    <div
      class="drop-zone"
      data-edge={edge}
      data-over={isOver || undefined}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => model.dropTab(event, half ?? model.tabs.halves.beside(edge))}
    />
  );
}

function HalfView({ model, half }: { model: WindowModel; half: Half }): VNode {
  const { tabs, dragged } = model;
  const { halves } = tabs;
  const front = tabs.frontOf(half);
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current!.append(model.panes[half.id].element), []);
  const focus = (): void => tabs.focus(half);
  return (
    <div
      class="half"
      data-half={half.id}
      data-focused={half === halves.focused || undefined}
      data-second={half === halves.shown[1] || undefined}
      onPointerDownCapture={focus}
      onFocusIn={focus}
    >
      <TabStrip model={model} half={half} />
      <div class="half-body" data-region>
        <div ref={holder} />
        {front && isViewerTab(front) && <ViewerPane key={front.id} model={model} tab={front} />}
        {tabs.all.length === 0 && <Welcome model={model} />}
        {dragged && dragged.half !== half && <DropZone model={model} half={half} />}
        {dragged &&
          !halves.isSplit &&
          (['column', 'row'] as const).map((edge) => <DropZone model={model} edge={edge} />)}
      </div>
    </div>
  );
}

/** The tabs and what they show, in one half or two. The children are the bars, which go between tabs and text. */
export function HalvesView({ model, children }: { model: WindowModel; children: ComponentChildren }): VNode {
  const { tabs } = model;
  const { halves } = tabs;
  const { isSplit, direction, share } = halves;
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => model.didDraw());

  function resize(from: number, distance: number): void {
    const bodies = [...element.current!.querySelectorAll('.half-body')];
    const room = bodies.reduce((sum, body) => sum + (direction === 'row' ? body.clientWidth : body.clientHeight), 0);
    const wanted = from + (100 * distance) / room;
    tabs.arrange(() => (halves.share = Math.max(leastShare, Math.min(wanted, 100 - leastShare))));
  }

  return (
    <div
      ref={element}
      class="halves"
      data-split={isSplit ? direction : undefined}
      style={{ '--first': `${share}fr`, '--second': `${100 - share}fr` }}
    >
      <div class="bars">{children}</div>
      {halves.shown.map((half) => (
        <HalfView key={half.id} model={model} half={half} />
      ))}
      {isSplit && (
        <Splitter
          label="Size of the first half"
          isAcross={direction === 'column'}
          value={share}
          min={leastShare}
          max={100 - leastShare}
          onMove={resize}
          onReset={() => tabs.arrange(() => (halves.share = 50))}
        />
      )}
      <NoticeStack shell={model} />
    </div>
  );
}
