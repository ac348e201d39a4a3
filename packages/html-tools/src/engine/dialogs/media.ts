import type { ElementDialog } from './declarations.js';
import { flag, holding, text, usual } from './fields.js';

const alignment = text('Align', 'bottom middle top left right');

/** The dialog of Insert image. */
export const image: ElementDialog = {
  element: 'img',
  attributes: {
    src: holding('image', 'Source'),
    ...usual('width', 'height'),
    border: text('Border', undefined, { omit: ({ border }, { xhtml }) => xhtml || border === '1' }),
    hspace: text('Horizontal space'),
    vspace: text('Vertical space'),
    ...usual('name'),
    alt: text('Alternative text', undefined, { always: true }),
    usemap: text('Image map'),
    align: alignment,
  },
};

export const embed: ElementDialog = {
  element: 'embed',
  attributes: { ...usual('src', 'width', 'height'), border: text('Border'), align: alignment },
  custom: false,
};

const pixels = { width: text('Width'), height: text('Height') };

export const audio: ElementDialog = {
  element: 'audio',
  attributes: {
    ...usual('src'),
    autoplay: flag('Play at once'),
    controls: flag('Show controls'),
    loop: flag('Loop'),
    muted: flag('Muted'),
    ...usual('id', 'class'),
    preload: text('Preload', 'auto metadata none'),
    ...usual('style'),
  },
};

export const video: ElementDialog = {
  element: 'video',
  attributes: { ...audio.attributes, poster: holding('url', 'Poster'), ...pixels },
};

export const canvas: ElementDialog = { element: 'canvas', attributes: { ...pixels, ...usual('id', 'style', 'class') } };
