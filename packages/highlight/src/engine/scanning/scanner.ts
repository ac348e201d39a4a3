import type { Palette } from './palette.js';
import type { Runs } from './runs.js';

/** How far a scan came. */
export interface ScanResult<State> {
  /** Where the next scan begins. 0 asks for the same scan again with more text. */
  readonly to: number;
  /** The offset after the last character that was looked at. Seeing the end of the text counts as one more. */
  readonly lookedTo: number;
  readonly state: State;
  /** Anything that the language wants to keep about the scanned text. It must depend on nothing but the scan. */
  readonly summary?: unknown;
}

/** A highlighter that reads left to right, and whose whole memory is an immutable `State`. */
export interface Scanner<State> {
  readonly palette: Palette;
  readonly startState: State;
  sameState(a: State, b: State): boolean;
  /**
   * Paints `text` from its start to the first place at or after `until` where a scan can begin. Unless `isLast`, more
   * text follows, and it stops before any token that reaches the end.
   */
  scan(text: string, until: number, isLast: boolean, state: State, runs: Runs): ScanResult<State>;
}
