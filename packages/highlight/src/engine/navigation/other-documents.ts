import { Facet, type EditorState } from '@codemirror/state';

/** Gives the states of the other open documents, whose identifiers are then completed and found too. */
export const otherDocuments: Facet<() => readonly EditorState[]> = Facet.define();
