/** Replaces part of a text. The offsets count UTF-16 units in the text before any change, and a line break as one. */
export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}
