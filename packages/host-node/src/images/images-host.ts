import { definePlugin, Images, type Plugin, type ScaleOptions } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { serverMethods } from '../server/calls.js';
import { nodeImages } from './node-images.js';

export const imagesHost: Plugin = definePlugin({
  id: 'shoal.host.images',
  version: manifest.version,
  title: 'Images',
  description: 'Measures and scales images with sharp.',
  provides: [Images],
  activate({ provide, contribute }) {
    provide(Images, nodeImages);
    contribute(serverMethods, (_, { readable }) => ({
      'images.measure': async (_call, path) => nodeImages.measure(await readable(path)),
      'images.scale': async ({ signal }, path, options) =>
        nodeImages.scale(await readable(path), { ...(options as ScaleOptions), signal }),
    }));
  },
});
