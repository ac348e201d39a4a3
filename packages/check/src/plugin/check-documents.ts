import { fileCheckers, type Documents, type PluginContext, type TextDocument } from '@shoal/core';
import type { Problem } from '../engine/problem.js';
import { checkersOf, findFaults } from './checkers.js';
import { keyOf, type ProblemStore } from './problem-store.js';

/** How much of a text a checker sees when it is asked whether the file is of its kind. */
const headLength = 4096;
const pause = 400;

/** Runs the `fileCheckers` on each document that the user turns to, and again soon after each edit. */
export function checkDocuments(context: PluginContext, documents: Documents, store: ProblemStore): void {
  const checkers = context.contributions(fileCheckers);
  const checkOf = context.perDocument((document, onDispose) => {
    const source = { title: 'Check' };
    let timer: ReturnType<typeof setTimeout> | undefined;
    let runs = 0;
    onDispose(() => {
      clearTimeout(timer);
      runs++;
      store.clear(source);
    });

    async function run(): Promise<void> {
      const [number, { doc }, path] = [runs, document.state, document.path ?? document.name];
      const head = { path, text: doc.sliceString(0, headLength) };
      const claiming = checkersOf(head, checkers).filter(({ whileEditing }) => whileEditing !== false);
      if (claiming.length === 0) return store.set(source, keyOf(document), []);
      const [{ faults }, { problemsOfFaults }] = await Promise.all([
        findFaults({ path, text: doc.toString() }, claiming, checkers),
        import('../engine/faults.js'),
      ]);
      if (number !== runs) return;
      const problems = problemsOfFaults(doc, faults, path).map((problem, index): Problem => {
        const { path: included, line, column } = faults[index]!;
        const open = { title: 'Open the included file', run: () => documents.open(included, { line, column }) };
        return included === path ? problem : { ...problem, fixes: () => [open] };
      });
      source.title = claiming.find(({ title }) => title)?.title ?? 'Check';
      store.set(source, keyOf(document), problems);
    }

    const check = {
      isFresh: false,
      schedule(delay = 0): void {
        clearTimeout(timer);
        runs++;
        check.isFresh = true;
        timer = setTimeout(() => void run().catch(context.report), delay);
      },
    };
    return check;
  });

  /** A document that shows no problems and is out of sight can wait until the user turns to it. */
  function checkAgain(): void {
    for (const document of documents.all) {
      if (document === documents.active || store.countsOf(keyOf(document))) checkOf(document).schedule();
      else checkOf(document).isFresh = false;
    }
  }

  const pathOf = context.perDocument((document: TextDocument) => ({ path: document.path }));
  checkers.onChange(checkAgain);
  checkAgain();
  context.onDispose(
    documents.onChange(({ kind, document }) => {
      // What was saved may be an include of another document, or may have become a file that can be checked.
      if (kind === 'saved') checkAgain();
      else if (kind === 'activated' && !checkOf(document).isFresh) checkOf(document).schedule();
      else if (kind === 'opened') watch(document);
      else if (kind === 'properties' && pathOf(document).path !== document.path) {
        pathOf(document).path = document.path;
        checkOf(document).schedule();
      }
    }),
  );

  const watch = context.perDocument((document, onDispose) => {
    pathOf(document);
    onDispose(
      document.onTransaction(({ docChanged, reconfigured }) => {
        // Whether a checker claims a document may depend on its language, which comes with a new configuration.
        if (docChanged || (reconfigured && document === documents.active)) checkOf(document).schedule(pause);
        else if (reconfigured) checkOf(document).isFresh = false;
      }),
    );
    return {};
  });
  documents.all.forEach((document) => watch(document));
}
