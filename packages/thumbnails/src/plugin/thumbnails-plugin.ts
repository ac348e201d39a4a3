import {
  cliCommands,
  commands,
  Commands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Images,
  keyBindings,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  SavedState,
  type Plugin,
} from '@shoal/core';
import { htmlButtons } from '@shoal/html-tools/extend';
import { ImageDown, Images as ImagesIcon } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { absoluteSource, format, quality, suffix } from './preferences.js';

const dialogCommands = [
  {
    id: 'thumbnails.insert',
    title: 'Insert thumbnail…',
    icon: ImageDown,
    load: async () => (await import('../ui/insert-thumbnail.js')).insertThumbnail,
  },
  {
    id: 'thumbnails.multi',
    title: 'Multi thumbnail…',
    icon: ImagesIcon,
    load: async () => (await import('../ui/multi-thumbnail.js')).multiThumbnail,
  },
];

/** Insert thumbnail, Multi thumbnail, `shoal thumbnails` and the Images page of the preferences. */
const thumbnailsPlugin: Plugin = definePlugin({
  id: 'shoal.thumbnails',
  version: manifest.version,
  title: 'Thumbnails',
  description: 'Makes thumbnails of images, and inserts the markup that links them.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    files: Files,
    notifications: Notifications,
    preferences: Preferences,
    registry: Commands,
    savedState: SavedState,
    images: optional(Images),
  },
  activate({ contribute }, { images, ...services }) {
    for (const { load, ...command } of dialogCommands) {
      const run = async () => (await load())({ ...services, images: images! });
      contribute(commands, { ...command, category: 'HTML', needs: [Images], run });
      contribute(menus, { path: ['Dialogs', 'General'], command: command.id, rank: 60 });
      contribute(htmlButtons, { tab: 'Standard', command: command.id, rank: 60 });
    }
    contribute(menus, { path: ['Dialogs'], rank: 120 });
    contribute(keyBindings, { key: 'Shift-Alt-n', command: 'thumbnails.insert' });
    if (!images) return;

    contribute(preferencePanels, { title: 'Images', rank: 55, preferences: [suffix, format, quality, absoluteSource] });
    contribute(
      cliCommands,
      defineCliCommand({
        name: 'thumbnails',
        summary: 'Writes a thumbnail beside each image, and prints its markup.',
        operands: 'IMAGE...',
        options: {
          scale: { value: 'PERCENT', description: 'Scale by this ratio; the default is 100' },
          width: { value: 'N', description: 'Scale to this width' },
          height: { value: 'N', description: 'Scale to this height; with --width, the aspect is not kept' },
          format: { value: 'png|jpeg', description: 'The format of the thumbnails' },
          template: { value: 'TEXT', description: 'What to print for each image, with %r %t %w %h %x %y %b' },
          page: { value: 'FILE', description: 'Make the URLs relative to this page' },
        },
        run: async (call) =>
          (await import('./command-line.js')).runThumbnails(
            call,
            { images, files: services.files },
            services.preferences,
          ),
      }),
    );
  },
});
export default thumbnailsPlugin;
