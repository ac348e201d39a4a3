import {
  codeOf,
  type ChildProcess,
  type ChildProcesses,
  type Files,
  type FolderTrust,
  type Host,
  type PluginContext,
} from '@shoal/core';
import { encodeText } from '@shoal/text';
import { join } from '@shoal/text/paths';
import { phpEntrance, phpRouter } from '../../engine/preview/php-router.js';

export interface PhpServices {
  readonly childProcesses: ChildProcesses;
  readonly files: Files;
  readonly host: Host;
  readonly trust: FolderTrust;
}

/** A running `php -S`. */
export interface PhpServer {
  readonly origin: string;
  /** The URL that lets a browser in, and leads on to `route`. */
  entranceTo(route: string): string;
}

const startLimit = 20_000;
/** Errors are what an author wants to see, and a cache would show the page as it was two seconds ago. */
const settings = ['-d', 'display_errors=1', '-d', 'opcache.enable=0'];

/** Resolves with the origin that PHP announces, and goes on reading its log so that it is never held up. */
function originOf(child: ChildProcess): Promise<string> {
  void child.stdout.cancel().catch(() => {});
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => void child.stop(), startLimit);
    const decoder = new TextDecoder();
    let log: string | undefined = '';
    function write(bytes: Uint8Array): void {
      if (log === undefined) return;
      log += decoder.decode(bytes, { stream: true });
      const [, origin] = /\((http:\/\/127\.0\.0\.1:\d+)\) started/.exec(log) ?? [];
      if (!origin) return;
      log = undefined;
      clearTimeout(timer);
      resolve(origin);
    }
    function fail(): void {
      clearTimeout(timer);
      reject(new Error(`PHP did not start; the preview needs PHP 8 or later. ${log?.trim().slice(-300) ?? ''}`));
    }
    child.stderr.pipeTo(new WritableStream({ write })).then(fail, fail);
  });
}

/** One `php -S` for each site root, for as long as the user trusts its folder. */
export class PhpServers {
  readonly #services: PhpServices;
  readonly #running = new Map<string, Promise<PhpServer & { child: ChildProcess }>>();
  #isInstalled = false;

  constructor({ onDispose }: PluginContext, services: PhpServices) {
    this.#services = services;
    onDispose(
      services.trust.onChange(() => {
        for (const [root, server] of this.#running)
          if (!services.trust.isTrusted(root)) server.then(({ child }) => child.stop()).catch(() => {});
      }),
    );
  }

  /** Runs nothing of an opened folder. */
  async isInstalled(): Promise<boolean> {
    if (this.#isInstalled) return true;
    const { childProcesses, host } = this.#services;
    try {
      const child = await childProcesses.start({
        program: 'php',
        args: ['-n', '--version'],
        folder: host.settingsFolder,
      });
      await Promise.all([child.stdout.cancel(), child.stderr.cancel(), child.ended]);
      return (this.#isInstalled = true);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return false;
      throw error;
    }
  }

  /** Gives `undefined` unless the folder is trusted. */
  serverOf(root: string): Promise<PhpServer> | undefined {
    if (!this.#services.trust.isTrusted(root)) return undefined;
    if (!this.#running.has(root)) {
      const server = this.#start(root);
      const forget = (): boolean => this.#running.delete(root);
      this.#running.set(root, server);
      server.then(({ child }) => child.ended).then(forget, forget);
    }
    return this.#running.get(root);
  }

  async #start(root: string): Promise<PhpServer & { child: ChildProcess }> {
    const { childProcesses, files, host } = this.#services;
    const router = join(host.settingsFolder, 'preview/router.php');
    await files.write(router, encodeText(phpRouter));
    const key = Array.from(crypto.getRandomValues(new BigUint64Array(3)), (part) => part.toString(36)).join('');
    const child = await childProcesses.start({
      program: 'php',
      args: [...settings, '-S', '127.0.0.1:0', '-t', root, router],
      folder: root,
      environment: { SHOAL_PREVIEW_KEY: key },
    });
    const origin = await originOf(child);
    return { child, origin, entranceTo: (to) => `${origin}${phpEntrance}?${new URLSearchParams({ key, to })}` };
  }
}
