import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from './run.js';

/** Installs Verdaccio in `folder`, and runs it on loopback until the test ends. It passes nothing on to another registry. */
export async function startRegistry(folder: string) {
  for (const name of ['package.json', 'package-lock.json']) {
    cpSync(new URL(`verdaccio/${name}`, import.meta.url), join(folder, name));
  }
  await run(folder, 'npm', 'ci', '--prefix=.', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund');

  const storage = join(folder, 'storage');
  const server: Server = await createRequire(join(folder, 'package.json'))('verdaccio').runServer({
    self_path: folder,
    configPath: join(folder, 'config.yaml'),
    storage,
    uplinks: {},
    packages: { '@shoal/*': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const address = `//127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const url = `http:${address}`;

  const [userConfig, globalConfig] = [join(folder, 'user.npmrc'), join(folder, 'global.npmrc')];
  writeFileSync(userConfig, `@shoal:registry=${url}\n${address}:_authToken=anyone\nupdate-notifier=false\n`);
  writeFileSync(globalConfig, '');

  return {
    url,
    /** Makes npm forget the machine's settings. It then knows only this registry, and has a token for no other. */
    publisherEnv: {
      npm_config_registry: url,
      npm_config_userconfig: userConfig,
      npm_config_globalconfig: globalConfig,
      npm_config_cache: join(folder, 'cache'),
    },
    /** Each version that it holds, as `name@version`. */
    published: () =>
      new Set(
        readdirSync(join(storage, '@shoal')).flatMap((name) => {
          const { versions } = JSON.parse(readFileSync(join(storage, '@shoal', name, 'package.json'), 'utf8'));
          return Object.keys(versions).map((version) => `@shoal/${name}@${version}`);
        }),
      ),
  };
}
