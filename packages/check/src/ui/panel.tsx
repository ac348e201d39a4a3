import type { Dispose, Documents, Icon } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { mount, Tree, type TreeRow } from '@shoal/ui';
import { CircleX, Info, TriangleAlert } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Problem } from '../engine/problem.js';
import { originOf } from '../engine/underlines.js';
import { totalOf, type Entry, type ProblemStore } from '../plugin/problem-store.js';
import type { ProblemActions } from './actions.js';

interface Props {
  readonly store: ProblemStore;
  readonly documents: Documents;
  readonly actions: ProblemActions;
}

const icons: Record<Problem['severity'], Icon> = { error: CircleX, warning: TriangleAlert, info: Info };
const colors = { error: 'danger', warning: 'warning', info: 'accent' } as const;

interface Row extends TreeRow {
  readonly path: string;
  readonly entry?: Entry;
}

/** The tree reads only the rows in view, so a row works out nothing before it is asked. */
class ProblemRow implements Row {
  readonly depth = 1;
  readonly entry: Entry;
  readonly #index: number;
  readonly #store: ProblemStore;

  constructor(store: ProblemStore, entry: Entry, index: number) {
    this.#store = store;
    this.entry = entry;
    this.#index = index;
  }

  get path(): string {
    return this.entry.path;
  }
  get id(): string {
    return `${this.#index}:${this.path}`;
  }
  get label(): string {
    return this.entry.problem.message.slice(0, 500);
  }
  get tooltip(): string {
    return this.entry.problem.message;
  }
  get icon(): Icon {
    return icons[this.entry.problem.severity];
  }
  get detail(): string {
    const { line, column, code } = this.#store.current(this.entry);
    return `${originOf(this.entry.source.title, code)} · ${line}:${column}`;
  }
}

function rowsOf(store: ProblemStore, folded: ReadonlySet<string>): Row[] {
  return store.paths.flatMap((path): Row[] => {
    const label = store.documentAt(path)?.name ?? basename(path);
    const detail = path.includes('/') ? basename(dirname(path)) : undefined;
    const file = { id: path, path, label, detail, tooltip: path, depth: 0, expanded: !folded.has(path) };
    const entries = file.expanded ? store.entriesOf(path) : [];
    return [file, ...entries.map((entry, index) => new ProblemRow(store, entry, index))];
  });
}

/** Redraws at most once in `delay` milliseconds, so that typing and floods cost little. It gives the number of redraws. */
function useThrottled(subscribe: (listener: () => void) => Dispose, delay: number): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = subscribe(() => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setCount((last) => last + 1);
      }, delay);
    });
    setCount((last) => last + 1);
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, []);
  return count;
}

function ProblemsPanel({ store, documents, actions }: Props): VNode {
  const version = useThrottled(store.onChange, 100);
  // Edits change the lines that the rows show.
  useThrottled(documents.onChange, 1000);
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [selectedId, setSelectedId] = useState<string>();
  const rows = useMemo(() => rowsOf(store, folded), [version, folded]);
  if (rows.length === 0) return <p class="hint empty-note">No problems have been found.</p>;

  function onKeyDown(event: KeyboardEvent, row: Row | undefined): void {
    if (row?.entry && event.key === 'c' && (event.ctrlKey || event.metaKey)) {
      const { line, column, message } = store.current(row.entry);
      void navigator.clipboard.writeText(`${row.path}:${line}:${column}: ${message}`);
    }
  }

  return (
    <Tree
      label="Problems"
      rows={rows}
      selectedId={selectedId}
      activateOnClick
      onSelect={({ id }) => setSelectedId(id)}
      onActivate={({ entry }) => entry && actions.open(entry)}
      onToggle={({ path }) =>
        setFolded(new Set(folded.has(path) ? [...folded].filter((other) => other !== path) : [...folded, path]))
      }
      onContextMenu={(row, at) => row?.entry && actions.offerFixes([row.entry], at)}
      onKeyDown={onKeyDown}
      decorate={({ entry, path }) => {
        if (entry) return { color: colors[entry.problem.severity] };
        const count = totalOf(store.countsOf(path));
        return { badge: count > 99 ? '99+' : String(count) };
      }}
    />
  );
}

export const renderProblems = (element: HTMLElement, props: Props): Dispose =>
  mount(element, <ProblemsPanel {...props} />);
