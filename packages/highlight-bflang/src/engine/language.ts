import { LanguageSupport, type Language } from '@codemirror/language';
import { keymap } from '@codemirror/view';
import { scannerLanguage } from '@shoal/highlight';
import { blockSupport, foldableBlocks, jumpToMatchingBlockEnd, matchingBlockEnds } from './features/blocks.js';
import { completeFromDefinition } from './features/completion.js';
import { definitions, jumpToDefinition } from './features/identifiers.js';
import { fixedData, propertySupport } from './features/properties.js';
import { proseOf } from './features/prose.js';
import { symbolsOf } from './features/symbols.js';
import { readDefinition, type DefinitionOptions } from './reading/reader.js';
import { referenceSupport } from './features/reference.js';
import { scanners } from './scanning/scanned-text.js';
import { BflangScanner } from './scanning/scanner.js';

/** How to read a definition, and what to add to the editor. */
export interface BflangOptions extends DefinitionOptions {
  /** Set to false to leave `Mod-j` (jump to definition) and `Mod-Alt-j` (the other end of a block) unbound. */
  readonly keys?: boolean;
}

/**
 * Makes a CodeMirror language of the text of a `.bflang2` file, with its completions, reference texts, folds, comment
 * markers and indentation. A fault throws, with its file, line and column.
 */
export function bflang(text: string, options: BflangOptions = {}): LanguageSupport {
  const definition = readDefinition(text, options);
  const scanner = new BflangScanner(definition);
  const language = scannerLanguage(definition.name, scanner, {
    ...fixedData(definition),
    autocomplete: completeFromDefinition,
    blocks: { foldable: foldableBlocks, endsAt: matchingBlockEnds },
    definitions,
    symbols: symbolsOf,
    prose: proseOf(definition),
  });
  scanners.set(language, scanner);
  const keys = [
    { key: 'Mod-j', run: jumpToDefinition },
    { key: 'Mod-Alt-j', run: jumpToMatchingBlockEnd },
  ];
  return new LanguageSupport(language, [
    propertySupport(definition),
    blockSupport(definition),
    referenceSupport(),
    options.keys === false ? [] : keymap.of(keys),
  ]);
}

/** The highlighting of {@link bflang} alone, for a smaller bundle. */
export function bflangLanguage(text: string, options?: DefinitionOptions): Language {
  const definition = readDefinition(text, options);
  return scannerLanguage(definition.name, new BflangScanner(definition));
}

/** Ends early on `signal`, and leaves no timer behind. */
function nextTask(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(end);
    signal.addEventListener('abort', end);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    }
  });
}

/**
 * As `bflang`, but reading, the tables of large contexts and the caller's first drawing each get a task of their own.
 * After `signal`, the tables are left to be built when they are needed.
 */
export async function bflangInSteps(
  text: string,
  options: BflangOptions,
  signal: AbortSignal,
): Promise<LanguageSupport> {
  const support = bflang(text, options);
  const scanner = scanners.get(support.language)!;
  for (const context of scanner.definition.contexts.filter(({ patterns }) => patterns.length > 500)) {
    await nextTask(signal);
    if (!signal.aborted) scanner.prepare(context);
  }
  await nextTask(signal);
  return support;
}
