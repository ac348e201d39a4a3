import { ChildProcesses, codedError, definePlugin, defineProvider, Files, Host, lazy, NodeSides } from '@shoal/core';
import type { NodeSide, Plugin } from '@shoal/core';
import { nodeSideClients, startNodeSide, type StartNodeSide } from '@shoal/runtime/hosting';
import { isWithin, resolve } from '@shoal/text/paths';
import manifest from '../package.json' with { type: 'json' };

/** Provides `NodeSides`. The sides run in this process, and are confined as those of a window are. */
export function testNodeSides(sides: Readonly<Record<string, NodeSide>>, report: (error: unknown) => void): Plugin {
  const provider = defineProvider(NodeSides, {
    scope: 'plugin',
    inject: { host: Host, files: Files, getChildProcesses: lazy(ChildProcesses) },
    useFactory({ host, files, getChildProcesses }, onDispose) {
      async function check(path: string): Promise<string> {
        const isInside = (folder: string): boolean => isWithin(resolve(path), folder);
        if ([...host.folders, host.settingsFolder].some(isInside)) return resolve(path);
        throw codedError('EACCES', `Cannot reach ${path}: it is outside the opened folders`);
      }
      const start: StartNodeSide = async (packageName) => {
        if (!Object.hasOwn(sides, packageName)) throw new Error(`"nodeSides" has no Node side for ${packageName}`);
        return startNodeSide(packageName, sides[packageName], {
          host,
          files,
          report,
          childProcesses: { start: async (request) => (await getChildProcesses()).start(request) },
          readablePath: check,
          writablePath: check,
        });
      };
      return nodeSideClients(start, { onDispose });
    },
  });
  return definePlugin({ id: 'shoal.node-sides', version: manifest.version, providers: [provider] });
}
