import type { TextDocument } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { IconView, moveFocus } from '@shoal/ui';
import { showMenu } from '@shoal/ui/shell';
import { X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WindowModel } from './window-model.js';

export function TabStrip({ model }: { model: WindowModel }): VNode {
  const { documents } = model.services;
  const strip = useRef<HTMLDivElement>(null);
  const dragged = useRef<TextDocument | undefined>(undefined);

  useLayoutEffect(() => {
    const box = strip.current!;
    const tab = box.querySelector<HTMLElement>('[aria-selected=true]');
    // Not scrollIntoView, which would also scroll the page that the window is embedded in.
    if (tab)
      box.scrollLeft = Math.min(
        tab.offsetLeft,
        Math.max(box.scrollLeft, tab.offsetLeft + tab.offsetWidth - box.clientWidth),
      );
  }, [documents.active]);

  function choose(document: TextDocument): void {
    documents.activate(document);
    model.focusText();
  }

  function draw(document: TextDocument, index: number): VNode {
    const close = (): void => model.run('file.close', [document]);
    const hasNamesake = documents.all.some((other) => other !== document && other.name === document.name);
    return (
      <div
        key={document.id}
        class="tab"
        role="tab"
        draggable
        tabIndex={document === documents.active ? 0 : -1}
        title={document.path}
        aria-label={document.modified ? `${document.name}, not saved` : document.name}
        aria-selected={document === documents.active}
        data-modified={document.modified || undefined}
        onClick={() => choose(document)}
        onAuxClick={({ button }) => button === 1 && close()}
        onKeyDown={(event) => {
          if (event.key === 'Enter' || event.key === ' ') choose(document);
          else if (event.key === 'Delete') close();
          else return;
          event.preventDefault();
        }}
        onContextMenu={(event) => {
          event.preventDefault();
          showMenu(model, event, 'tab', [document]);
        }}
        onDragStart={() => (dragged.current = document)}
        onDragEnd={() => (dragged.current = undefined)}
        onDragOver={(event) => dragged.current && event.preventDefault()}
        onDrop={() => dragged.current && documents.move(dragged.current, index)}
      >
        <span>{document.name}</span>
        {hasNamesake && document.path && <span class="hint">{basename(dirname(document.path))}</span>}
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
      hidden={documents.all.length === 0}
      onKeyDown={(event) => moveFocus(event, '[role=tab]')}
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
    >
      {documents.all.map(draw)}
    </div>
  );
}
