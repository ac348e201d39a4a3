import { cased, startTag } from '../markup.js';
import { defineForm, type ElementDialog, type Wizard } from './declarations.js';
import { flag, holding, obsolete, text, usual } from './fields.js';

const alignment = text('Align', 'bottom middle top left right');

/** The dialog of Insert image. */
export const image: ElementDialog = {
  element: 'img',
  attributes: {
    src: { ...holding('image', 'Source'), leads: true },
    ...usual('width', 'height'),
    ...obsolete({
      border: text('Border', undefined, { omit: ({ border }, { xhtml }) => xhtml || border === '1' }),
      hspace: text('Horizontal space'),
      vspace: text('Vertical space'),
      ...usual('name'),
    }),
    alt: text('Alternative text', undefined, { always: true, leads: true }),
    loading: text('Loading', 'lazy eager'),
    srcset: text('Other sources', undefined, { placeholder: 'small.jpg 600w, large.jpg 1200w' }),
    sizes: text('Sizes', undefined, { placeholder: '(max-width: 600px) 100vw, 50vw' }),
    ...usual('class', 'id'),
    usemap: text('Image map'),
    ...obsolete({ align: alignment }),
  },
};

/** An image with a second source, for browsers that know its format or for screens that fit its condition. */
export const picture: Wizard = ({ style }) =>
  defineForm({
    fields: {
      src: holding('image', 'Source'),
      alt: text('Alternative text'),
      width: text('Width'),
      height: text('Height'),
      loading: text('Loading', 'lazy eager'),
      srcset: { ...holding('url', 'Other source'), section: 'Preferred where it fits' },
      type: text('Type', 'image/avif image/webp', { section: 'Preferred where it fits' }),
      media: text('Media', undefined, { placeholder: '(min-width: 800px)', section: 'Preferred where it fits' }),
    },
    write({ src, alt, width, height, loading, ...other }) {
      const filled = (values: Record<string, string>) =>
        Object.fromEntries(Object.entries(values).filter(([, value]) => value));
      const source = other.srcset ? `\t${startTag('source', filled(other), style)}\n` : '';
      const img = startTag('img', { ...filled({ src, width, height }), alt, ...filled({ loading }) }, style);
      return { before: `${startTag('picture', {}, style)}\n${source}\t${img}\n</${cased('picture', style)}>` };
    },
  });

export const embed: ElementDialog = {
  element: 'embed',
  attributes: { ...usual('src', 'width', 'height'), ...obsolete({ border: text('Border'), align: alignment }) },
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
  attributes: {
    ...audio.attributes,
    poster: holding('url', 'Poster'),
    ...pixels,
    playsinline: flag('Play in the page on a phone'),
  },
};

export const canvas: ElementDialog = { element: 'canvas', attributes: { ...pixels, ...usual('id', 'style', 'class') } };
