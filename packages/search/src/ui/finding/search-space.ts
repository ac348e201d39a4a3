import type { Documents, PluginContext, TextDocument } from '@shoal/core';
import { describeCount, lineEndingOf, planEdits, type Plan } from '../../engine/documents.js';
import { createGuard, type Guard } from '../../engine/guard.js';
import type { Matches } from '../../engine/matching.js';
import { piecesOf, rangesOf, type Range } from '../../engine/scope.js';
import { countOf, indexOfRange } from './match-list.js';
import { searchOrigin } from './origin.js';
import { replacementOf, type FindSettings } from './settings.js';
import type { Text } from '@codemirror/state';

function rangesIn({ state }: TextDocument, { scope }: FindSettings): readonly Range[] {
  return rangesOf(scope === 'all' ? 'document' : scope, state.doc, state.field(searchOrigin, false) ?? state.selection);
}

function keyOf(document: TextDocument, settings: FindSettings): string {
  const { search, syntax, caseSensitive, escapes } = settings;
  const bounds = rangesIn(document, settings).map(({ from, to }) => [from, to]);
  return JSON.stringify([search, syntax, caseSensitive, escapes, lineEndingOf(document), bounds]);
}

/** Searches the documents in a scope. It keeps the last matches of each, so that stepping does not search again. */
export class SearchSpace {
  readonly #documents: Documents;
  readonly #guard: Guard = createGuard();
  readonly #lastSearchIn: (document: TextDocument) => { doc?: Text; key?: string; matches?: Matches };

  constructor(documents: Documents, { perDocument }: PluginContext) {
    this.#lastSearchIn = perDocument(() => ({}));
    this.#documents = documents;
  }

  documentsIn({ scope }: FindSettings): readonly TextDocument[] {
    const { all, active } = this.#documents;
    return scope === 'all' ? all : active ? [active] : [];
  }

  /** `undefined` if the document has not been searched as it is now. */
  matchesIn(document: TextDocument, settings: FindSettings): Matches | undefined {
    const found = this.#lastSearchIn(document);
    return found.doc === document.state.doc && found.key === keyOf(document, settings) ? found.matches : undefined;
  }

  /** Settles when every document in the scope has its matches, however it is edited meanwhile. */
  async search(settings: FindSettings, signal: AbortSignal): Promise<void> {
    const isStale = (document: TextDocument): boolean => !this.matchesIn(document, settings);
    for (let document; (document = this.documentsIn(settings).find(isStale));) {
      const [{ doc }, key] = [document.state, keyOf(document, settings)];
      const pieces = piecesOf(doc, rangesIn(document, settings));
      const query = { ...replacementOf(settings), lineEnding: lineEndingOf(document) };
      const matches = await this.#guard.call('findMatches', [pieces, query], { signal });
      Object.assign(this.#lastSearchIn(document), { doc, key, matches });
    }
  }

  plan(document: TextDocument, settings: FindSettings, signal: AbortSignal, starts?: Set<number>): Promise<Plan> {
    const ranges = rangesIn(document, settings);
    return planEdits(this.#guard, document, replacementOf(settings), { ranges, starts, signal });
  }

  /** As in "3 of 12 matches in 2 files", or `undefined` while a search is due. */
  describe(settings: FindSettings): string | undefined {
    let [count, documents, position] = [0, 0, 0];
    for (const document of this.documentsIn(settings)) {
      if (rangesIn(document, settings).length === 0) return 'Nothing is selected';
      const matches = this.matchesIn(document, settings);
      if (!matches) return undefined;
      const index = document === this.#documents.active ? indexOfRange(matches, document.state.selection.main) : -1;
      if (index >= 0) position = count + index + 1;
      count += countOf(matches);
      if (matches.length > 0) documents++;
    }
    if (count === 0) return 'No matches';
    return (position > 0 ? `${position.toLocaleString('en')} of ` : '') + describeCount({ count, documents });
  }

  dispose(): void {
    this.#guard.stop();
  }
}
