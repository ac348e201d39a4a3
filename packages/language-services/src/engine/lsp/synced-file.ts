import { ChangeSet, type Text } from '@codemirror/state';
import { linkTo } from '@shoal/text';
import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver-protocol';
import { positionAt, rangeOf, spanOf, type Span } from './positions.js';

/** What was typed after one version was sent and before the next. The steps form a list from old to new. */
interface Step {
  changes: ChangeSet;
  next?: Step;
}

/** A server may publish diagnostics for a version that is this many behind. */
const versionsKept = 16;
/** With more changes than this, the whole text is quicker to send. */
const mostChanges = 200;

export const uriOf = (path: string): string => linkTo(path).replace(/^\//, 'file:///');

/** One version of a text that a server was sent. It can tell where its places lie after any amount of typing. */
export class Snapshot {
  readonly version: number;
  readonly doc: Text;
  readonly step: Step;

  constructor(version: number, doc: Text) {
    this.version = version;
    this.doc = doc;
    this.step = { changes: ChangeSet.empty(doc.length) };
  }

  /** Whether the text has not been edited since. */
  get isCurrent(): boolean {
    return this.step.changes.empty && !this.step.next;
  }

  /** Where a range of this version lies now. What was typed at its ends is outside it. */
  spanNow(range: Range): Span {
    let { from, to } = spanOf(this.doc, range);
    for (let step: Step | undefined = this.step; step; step = step.next) {
      from = step.changes.mapPos(from, from < to ? 1 : -1);
      to = Math.max(from, step.changes.mapPos(to, -1));
    }
    return { from, to };
  }
}

/** A text that a server has open. A key only adds to a change set; the server is told when `takeChanges` is called. */
export class SyncedFile {
  readonly path: string;
  readonly uri: string;
  /** The text as it is now. */
  doc: Text;
  readonly #recent: Snapshot[];

  constructor(path: string, doc: Text, version: number) {
    this.path = path;
    this.uri = uriOf(path);
    this.doc = doc;
    this.#recent = [new Snapshot(version, doc)];
  }

  /** What the server was sent last. */
  get sent(): Snapshot {
    return this.#recent.at(-1)!;
  }

  /** Gives `undefined` for a version that is long gone. */
  snapshotOf(version: number | null | undefined): Snapshot | undefined {
    return typeof version === 'number' ? this.#recent.find((other) => other.version === version) : this.sent;
  }

  /** The parameters that name a place in the text as it is now. */
  placeOf(offset: number): { textDocument: { uri: string }; position: Position } {
    return { textDocument: { uri: this.uri }, position: positionAt(this.doc, offset) };
  }

  /** Takes note of an edit. Without `changes`, all of the text counts as replaced. */
  edit(
    doc: Text,
    changes: ChangeSet = ChangeSet.of({ from: 0, to: this.doc.length, insert: doc }, this.doc.length),
  ): void {
    const { step } = this.sent;
    step.changes = step.changes.compose(changes);
    this.doc = doc;
  }

  /** Begins a new version, and gives what leads to it from the last. */
  takeChanges(version: number, isIncremental: boolean): TextDocumentContentChangeEvent[] {
    const { doc, step } = this.sent;
    const events: TextDocumentContentChangeEvent[] = [];
    step.changes.iterChanges((from, to, _from, _to, inserted) => {
      if (events.length <= mostChanges) events.push({ range: rangeOf(doc, { from, to }), text: inserted.toString() });
    });
    if (this.#recent.push(new Snapshot(version, this.doc)) > versionsKept) this.#recent.shift();
    step.next = this.sent.step;
    // Each event applies to the result of the one before. From last to first, none shifts another's place.
    return isIncremental && events.length <= mostChanges ? events.reverse() : [{ text: this.doc.toString() }];
  }
}
