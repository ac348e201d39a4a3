import { PluginRegistry, Token } from '@lumino/coreutils';
import { createKernel, definePlugin, defineService } from '@shoal/core';
import { bundledSize, figure, race, report } from '../measure.js';

const lumino = await bundledSize(
  "export { PluginRegistry } from '@lumino/coreutils'; export { CommandRegistry } from '@lumino/commands'",
);
report('@shoal/core with its dependencies, minified and gzipped', await bundledSize("export * from '@shoal/core'"), {
  unit: 'kB',
  atMost: 12,
  detail: `Lumino's registry and commands ${figure(lumino)} kB`,
});

const indices = Array.from({ length: 1000 }, (_, index) => index);
/** The plugin whose service each one needs, if any. */
const shapes = { flat: () => -1, tree: (index) => (index - 1) >> 1, chain: (index) => index - 1 };

function shoalPlugins(parentOf) {
  const tokens = indices.map((index) => defineService(`service${index}`));
  return tokens.map((token, index) =>
    definePlugin({
      id: `plugin${index}`,
      version: '1.0.0',
      provides: [token],
      inject: parentOf(index) < 0 ? {} : { parent: tokens[parentOf(index)] },
      activate: ({ provide }, { parent }) => provide(token, { parent }),
    }),
  );
}

function luminoPlugins(parentOf) {
  const tokens = indices.map((index) => new Token(`service${index}`));
  return tokens.map((token, index) => ({
    id: `plugin${index}`,
    autoStart: true,
    provides: token,
    requires: parentOf(index) < 0 ? [] : [tokens[parentOf(index)]],
    activate: (_, parent) => ({ parent }),
  }));
}

for (const [shape, parentOf] of Object.entries(shapes)) {
  const times = await race(
    {
      shoal: { prepare: () => shoalPlugins(parentOf), run: (plugins) => createKernel({ plugins }).start() },
      lumino: {
        prepare: () => luminoPlugins(parentOf),
        run(plugins) {
          const registry = new PluginRegistry();
          registry.registerPlugins(plugins);
          return registry.activatePlugins('startUp');
        },
      },
    },
    { rounds: 31, warmUps: 5 },
  );
  report(`1,000 plugins, ${shape}: time against Lumino`, times.shoal / times.lumino, {
    atMost: shape === 'flat' ? 2 : 1,
    detail: `${figure(times.shoal)} ms, Lumino ${figure(times.lumino)} ms`,
  });
}
