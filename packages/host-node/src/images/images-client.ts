import { definePlugin, Images, type Plugin } from '@shoal/core';
import { Connection } from '../protocol/connection.js';

export const imagesClient: Plugin = definePlugin({
  id: 'shoal.host.images',
  version: '1.0.0',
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
