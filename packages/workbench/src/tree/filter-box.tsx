import type { Files } from '@shoal/core';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FolderTree } from './folder-tree.js';
import type { TreeFilter } from './tree-filter.js';

interface FilterBoxProps {
  readonly tree: FolderTree;
  readonly files: Files;
  /** The box takes the focus whenever this changes. */
  readonly requests: number;
  report(this: void, error: unknown): void;
  /** Down goes to the first match, and Enter opens it too. */
  onLeave(this: void, opens: boolean): void;
  onClose(this: void): void;
}

export function FilterBox({ tree, files, requests, report, onLeave, onClose }: FilterBoxProps): VNode {
  const box = useRef<HTMLInputElement>(null);
  const [note, setNote] = useState('');
  const [filter] = useState<Promise<TreeFilter>>(async () => {
    const { TreeFilter } = await import('./tree-filter.js');
    return new TreeFilter(tree, files, setNote, report);
  });
  const narrowing = useRef<Promise<void>>(Promise.resolve());
  useLayoutEffect(() => () => void filter.then((loaded) => loaded.dispose(), report), []);
  useLayoutEffect(() => {
    // The panel may be shown by the same redraw, and what is hidden takes no focus.
    queueMicrotask(() => (box.current?.focus(), box.current?.select()));
  }, [requests]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Escape') onClose();
    else if (key === 'ArrowDown' || key === 'Enter') void narrowing.current.then(() => onLeave(key === 'Enter'));
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        ref={box}
        type="search"
        class="panel-filter"
        aria-label="Filter files"
        placeholder="Filter, such as logo or *.css"
        spellcheck={false}
        onInput={({ currentTarget: { value } }) =>
          (narrowing.current = filter.then((loaded) => loaded.set(value)).catch(report))
        }
        onKeyDown={onKeyDown}
      />
      <p class="hint filter-note" role="status">
        {note}
      </p>
    </>
  );
}
