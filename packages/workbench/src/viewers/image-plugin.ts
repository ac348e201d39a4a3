import { definePlugin, Documents, Files, styleSheets, viewers, type Plugin, type ViewerTab } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

export const imagePlugin: Plugin = definePlugin({
  id: 'shoal.image-viewer',
  version: manifest.version,
  title: 'Image viewer',
  description: 'Shows images in a tab, with their size.',
  inject: { files: Files, documents: Documents },
  activate({ contribute, report }, { files, documents }) {
    const openAsText = (path: string): void => void documents.open(path).catch(report);
    let styles: unknown;

    async function open(tab: ViewerTab) {
      const { imageContent, imageStyles } = await import('./image-view.js');
      styles ??= contribute(styleSheets, imageStyles);
      return imageContent(tab, { files, documents, openAsText });
    }

    contribute(
      viewers,
      {
        id: 'shoal.image',
        title: 'Picture',
        extensions: ['.png', '.apng', '.jpg', '.jpeg', '.jfif', '.gif', '.webp', '.avif', '.bmp', '.ico'],
        open,
      },
      { id: 'shoal.svg', title: 'Picture', extensions: ['.svg'], secondary: true, open },
    );
  },
});
