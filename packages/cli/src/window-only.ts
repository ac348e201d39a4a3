import { createRequire } from 'node:module';
import { codeOf, type Kernel, type Problem } from '@shoal/core';

/** Whether an error, or what caused it, says that code looked for a part of the browser. */
function missesBrowser(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (codeOf(error) === 'EWINDOWONLY') return true;
  const name = error instanceof ReferenceError ? /^(\S+) is not defined$/.exec(error.message)?.[1] : undefined;
  if (name === undefined) return missesBrowser(error.cause);
  // The table is large, and seldom needed.
  const { browser } = createRequire(import.meta.url)('globals') as typeof import('globals');
  return Object.hasOwn(browser, name);
}

/**
 * Makes a test for the problems that only say that a plugin needs a window. They are no faults: the plugin works there,
 * and if it does not, the window says so.
 */
export function windowOnlyTest(kernel: Kernel): (problem: Problem) => boolean {
  let isAnyLeftOut = false;

  /** What the editor's own plugins offer may be in the window, and so may anything that a left-out module has. */
  function lacksOnlyWhatWindowHas({ message }: Problem): boolean {
    const lack = /needs the service "(.+)", which no plugin provides$|requires "(.+)" .*, but it is not installed$/;
    const [, service, plugin] = lack.exec(message) ?? [];
    const id = service ?? plugin;
    return id !== undefined && (id.startsWith('shoal.') || isAnyLeftOut);
  }

  return (problem) => {
    if (missesBrowser(problem.error)) return (isAnyLeftOut = true);
    const status = kernel.plugins.find(({ plugin }) => plugin.id === problem.pluginId);
    return status?.state === 'skipped' && lacksOnlyWhatWindowHas(problem);
  };
}
