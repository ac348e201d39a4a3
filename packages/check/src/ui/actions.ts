import type { Extension } from '@codemirror/state';
import type { Documents, MenuEntry, Notifications, TextDocument, Workbench } from '@shoal/core';
import type { Problem, QuickFix } from '../engine/problem.js';
import { markedIn, rangeIn, type Range } from '../engine/reports.js';
import { createUnderlines } from '../engine/underlines.js';
import { keyOf, type Entry, type ProblemStore } from '../plugin/problem-store.js';

interface Services {
  readonly documents: Documents;
  readonly store: ProblemStore;
  readonly notifications: Notifications | undefined;
  readonly workbench: Workbench;
  report(this: void, error: unknown): void;
}

type Found = Pick<Entry, 'problem' | 'source'>;
type Point = { x: number; y: number };

/** What the user can do with problems. */
export interface ProblemActions {
  readonly underlines: Extension;
  open(entry: Entry): void;
  /** Goes to the next or previous problem. After a file's last comes the first of the next file. */
  step(direction: 1 | -1): Promise<void>;
  offerFixes(found: readonly Found[], at: Point): void;
  fixAtCursor(): void;
}

const secondsForFixes = 10;

async function fixesOf(problem: Problem): Promise<readonly QuickFix[]> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${secondsForFixes} seconds`)), secondsForFixes * 1000);
  });
  const fixes = await Promise.race([(async () => problem.fixes?.())(), late]).finally(() => clearTimeout(timer));
  return (fixes ?? []).filter((fix) => typeof fix.title === 'string' && typeof fix.run === 'function');
}

export function createActions({ documents, store, notifications, workbench, report }: Services): ProblemActions {
  const { extension, explain } = createUnderlines((marked, at) => offerFixes([marked], at));

  async function entriesOf({ problem, source }: Found): Promise<MenuEntry[]> {
    const fixes = await fixesOf(problem).catch((cause: unknown) => {
      report(new Error(`${source.title} could not offer its fixes: ${String(cause)}`, { cause }));
      return [];
    });
    return fixes.map((fix) => ({ title: fix.title, run: () => fix.run() }));
  }

  function offerFixes(found: readonly Found[], at: Point): void {
    const before = documents.active?.state.doc;
    Promise.all(found.map(entriesOf))
      .then((lists) => {
        // The fixes are for the text as it was when they were asked for.
        if (documents.active?.state.doc !== before) return;
        if (lists.flat().length > 0) workbench.showMenu(at, lists.flat());
        else notifications?.info('There is no quick fix for this problem.');
      })
      .catch(report);
  }

  async function turnTo(path: string): Promise<TextDocument> {
    const document = store.documentAt(path) ?? (await documents.open(path));
    documents.activate(document);
    return document;
  }

  function select(document: TextDocument, { from, to }: Range): void {
    document.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    const { view } = workbench;
    if (view?.state !== document.state) return;
    view.focus();
    explain(view);
  }

  async function open(entry: Entry): Promise<void> {
    const document = await turnTo(entry.path);
    select(document, rangeIn(document.state.doc, store.current(entry)));
  }

  const allIn = ({ state }: TextDocument): Range[] => markedIn(state, { from: 0, to: state.doc.length });

  async function step(direction: 1 | -1): Promise<void> {
    const { active } = documents;
    if (active) {
      const { from, to } = active.state.selection.main;
      const isBeyond = (range: Range): boolean => (range.from - from || range.to - to) * direction > 0;
      const next = direction > 0 ? allIn(active).find(isBeyond) : allIn(active).findLast(isBeyond);
      if (next) return select(active, next);
    }
    const here = active ? keyOf(active) : '';
    const paths = direction > 0 ? store.paths : store.paths.reverse();
    const later = paths.findIndex((path) => (direction > 0 ? path > here : path < here));
    // A program's output may name a file that does not exist, which must not end the round.
    for (const path of [...paths.splice(Math.max(0, later)), ...paths].slice(0, 20)) {
      const document = await turnTo(path).catch(() => undefined);
      const range = document && allIn(document).at(direction > 0 ? 0 : -1);
      if (range) return select(document, range);
    }
    notifications?.info('The files that have problems cannot be opened.');
  }

  return {
    underlines: extension,
    open: (entry) => void open(entry).catch(report),
    step,
    offerFixes,
    fixAtCursor() {
      const { state } = documents.active!;
      const { left = 0, bottom = 0 } = workbench.view?.coordsAtPos(state.selection.main.from) ?? {};
      offerFixes(markedIn(state, state.selection.main, 20), { x: left, y: bottom });
    },
  };
}
