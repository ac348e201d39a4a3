// Lets the workers that tests start run from the TypeScript sources, as the tests do. A worker is outside the test
// runner, so by itself it would find only the last build, which may be stale.
import threads from 'node:worker_threads';

const hooks = new URL('source-hooks.js', import.meta.url);
const register = `import { register } from 'node:module'; register(${JSON.stringify(hooks)});`;

/** The flags with which Node imports the packages from their sources. */
export const sourceFlags = [
  '--conditions=@shoal/source',
  `--import=data:text/javascript,${encodeURIComponent(register)}`,
];

threads.Worker = class extends threads.Worker {
  constructor(url, options) {
    const isSource = url instanceof URL && url.protocol === 'file:';
    // Node looks for the entry as it is spelt, before any hook is asked, so a module that imports it takes its place.
    const entry = isSource ? new URL(`data:text/javascript,import ${encodeURIComponent(JSON.stringify(url))}`) : url;
    super(entry, { ...options, execArgv: sourceFlags });
  }
};
