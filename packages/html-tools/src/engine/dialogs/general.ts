import type { AttributeField, ElementDialog } from './declarations.js';
import { color, events, flag, holding, mediaTypes, obsolete, section, text, usual } from './fields.js';

const relations =
  'stylesheet icon canonical alternate manifest preload preconnect start next prev contents index glossary copyright chapter section subsection appendix help bookmark';

const link = (type?: string, rel?: string): ElementDialog => ({
  element: 'link',
  attributes: {
    href: holding('url', 'URL'),
    hreflang: text('Language of the target'),
    ...usual('title'),
    type: text('Type', 'text/css text/html application/rss+xml image/png', { default: type }),
    rel: text('Relation', relations, { default: rel }),
    ...obsolete({ rev: text('Reverse relation', relations) }),
    media: text('Media', mediaTypes),
    ...usual('lang'),
  },
});

export const linkHeader: ElementDialog = link();
export const stylesheetLink: ElementDialog = link('text/css', 'stylesheet');

export const body: ElementDialog = {
  element: 'body',
  attributes: {
    ...section(
      'Obsolete',
      {
        background: holding('url', 'Background image'),
        ...usual('bgcolor'),
        text: color('Text colour'),
        link: color('Link colour'),
        vlink: color('Visited link colour'),
        alink: color('Active link colour'),
      },
      { deprecated: true, folded: true },
    ),
    ...usual('style', 'class', 'id', 'lang'),
    ...events('load unload'),
  },
  content: () => ({ before: '\n' }),
};

export const anchor: ElementDialog = {
  element: 'a',
  attributes: {
    href: holding('url', 'URL'),
    ...usual('target'),
    rel: text('Relation', 'noopener noreferrer nofollow external me license'),
    ...usual('title'),
    download: text('Download as'),
    ...obsolete(usual('name')),
    ...events('click dblclick mouseover mousedown mousemove mouseout mouseup keydown keypress keyup'),
    ...usual('class', 'id', 'style', 'lang'),
  },
};

export const rule: ElementDialog = {
  element: 'hr',
  attributes: {
    ...obsolete({ ...usual('align'), size: text('Size'), ...usual('width'), noshade: flag('No shading') }),
    ...usual('class', 'id', 'style'),
  },
};

const fontAttributes: Readonly<Record<string, AttributeField>> = {
  size: text('Size', '1 2 3 4 5 6 7 +1 +2 +3 -1 -2 -3'),
  color: color('Colour'),
  face: text('Font', 'sans-serif serif monospace', { holds: 'font' }),
};

export const font: ElementDialog = { element: 'font', attributes: fontAttributes };
export const basefont: ElementDialog = { element: 'basefont', attributes: fontAttributes };

export const meta: ElementDialog = {
  element: 'meta',
  attributes: {
    'http-equiv': text('HTTP header', 'expires refresh content-type content-language content-style-type'),
    name: text('Name', 'author description keywords robots copyright date generator viewport'),
    content: text('Content'),
    lang: text('Language', undefined, { xhtmlTwin: 'xml:lang' }),
    ...obsolete({ scheme: text('Scheme') }),
  },
};

const blockAttributes = { ...usual('align', 'class', 'style'), ...obsolete(usual('name')), ...usual('id') };
export const span: ElementDialog = { element: 'span', attributes: blockAttributes };
export const div: ElementDialog = { element: 'div', attributes: blockAttributes };

export const script: ElementDialog = {
  element: 'script',
  attributes: {
    ...usual('src'),
    ...obsolete({ language: text('Language', 'JavaScript') }),
    type: text('Type', 'text/javascript module importmap application/json'),
    defer: flag('Run after the page is read'),
    async: flag('Run as soon as it has loaded'),
  },
};

export const time: ElementDialog = {
  element: 'time',
  attributes: { datetime: text('Date and time', undefined, { placeholder: '2009-12-25T16:42' }) },
};
