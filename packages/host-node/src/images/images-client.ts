import { definePlugin, Images, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { Connection } from '../protocol/connection.js';

export const imagesClient: Plugin = definePlugin({
  id: 'shoal.host.images',
  version: manifest.version,
  title: 'Images',
  description: 'Measures and scales images through the Shoal server.',
  inject: { connection: Connection },
  provides: [Images],
  activate({ provide }, { connection }) {
    provide(Images, {
      measure: (path) => connection.call('images.measure', [path]),
      scale: (path, { signal, ...options }) => connection.call('images.scale', [path, options], { signal }),
    });
  },
});
