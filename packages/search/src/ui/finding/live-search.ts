import type { Documents } from '@shoal/core';
import { showMatches, shownMatches } from './highlighting.js';
import { noMatches } from './match-list.js';
import type { SearchSpace } from './search-space.js';
import type { FindSettings } from './settings.js';

type Listener = (failure?: { readonly error: unknown }) => void;

const typingPause = 100;

/** Keeps the matches marked while the user types, in the bar or in the text. */
export class LiveSearch {
  readonly #documents: Documents;
  readonly #space: SearchSpace;
  readonly #onDone: Listener;
  #pending: { readonly settings: FindSettings; cancel(): void } | undefined;

  constructor(documents: Documents, space: SearchSpace, onDone: Listener) {
    this.#documents = documents;
    this.#space = space;
    this.#onDone = onDone;
  }

  /** Marks what is known, and searches for the rest after a pause. Without settings, it takes the marks away. */
  follow(settings: FindSettings | undefined): void {
    if (this.#pending?.settings !== settings) this.stop();
    const inScope = settings ? this.#space.documentsIn(settings) : [];
    for (const document of this.#documents.all) {
      const matches = inScope.includes(document) ? this.#space.matchesIn(document, settings!) : noMatches;
      const shown = document.state.field(shownMatches, false);
      if (!matches) this.#schedule(settings!);
      else if (shown !== undefined && shown !== matches) document.dispatch({ effects: showMatches.of(matches) });
    }
  }

  stop(): void {
    this.#pending?.cancel();
    this.#pending = undefined;
  }

  #schedule(settings: FindSettings): void {
    if (this.#pending) return;
    const search = new AbortController();
    const finish: Listener = (failure) => {
      if (search.signal.aborted) return;
      this.#pending = undefined;
      this.#onDone(failure);
    };
    const timer = setTimeout(() => {
      this.#space.search(settings, search.signal).then(
        () => finish(),
        (error: unknown) => finish({ error }),
      );
    }, typingPause);
    this.#pending = {
      settings,
      cancel() {
        clearTimeout(timer);
        search.abort();
      },
    };
  }
}
