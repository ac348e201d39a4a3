import type { Icon } from '@shoal/core';
import {
  AArrowDown,
  AArrowUp,
  Bold,
  CornerDownLeft,
  Italic,
  List,
  ListOrdered,
  MessageSquareCode,
  Pilcrow,
  Space,
  Strikethrough,
  Subscript,
  Superscript,
  TextAlignCenter,
  TextAlignEnd,
  TextWrap,
  Underline,
} from 'lucide';
import { startTag } from '../../engine/markup.js';
import { generator } from '../../engine/meta-tags.js';
import type { HtmlTag } from '../points.js';

interface Details extends Partial<Pick<HtmlTag, 'markup' | 'xhtml'>> {
  /** Pressed with Ctrl and Alt. */
  readonly key?: string;
  readonly icon?: Icon;
}

/** Without markup of its own, a row is the pair of tags that it is named for. */
type Row = string | readonly [title: string, details: Details];

const styled = (css: string, element = 'span'): string => `<${element} style="${css}">‸</${element}>`;
const headings = [1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, [`Heading ${level}`, { key: `${level}` }]]);

/** By the submenu of Tags, then by name. */
const submenus: Readonly<Record<string, Readonly<Record<string, Row>>>> = {
  Headings: Object.fromEntries(headings),
  'Format by layout': {
    b: ['Bold', { key: 'b', icon: Bold }],
    i: ['Italic', { key: 'i', icon: Italic }],
    u: ['Underline', { key: 'u', icon: Underline, xhtml: styled('text-decoration: underline;') }],
    strike: ['Strikeout', { key: 's', icon: Strikethrough }],
    small: 'Small',
    big: 'Big',
  },
  'Format by context': {
    strong: ['Strong', { key: 'g' }],
    em: ['Emphasis', { key: 'e' }],
    dfn: 'Define',
    code: 'Code',
    samp: 'Sample',
    kbd: 'Keyboard',
    var: 'Variable',
    cite: 'Citation',
    abbr: 'Abbreviation',
    acronym: 'Acronym',
    del: 'Delete',
    ins: 'Insert',
  },
  'Format general': {
    p: ['Paragraph', { key: 'p', icon: Pilcrow }],
    br: ['Break', { key: 'k', icon: CornerDownLeft, markup: '<br>' }],
    brClear: ['Break and clear', { icon: TextWrap, markup: '<br clear="all">' }],
    nbsp: ['Non-breaking space', { key: 'n', icon: Space, markup: '&nbsp;' }],
    larger: [
      'Font size +1',
      { key: '=', icon: AArrowUp, markup: '<font size="+1">‸</font>', xhtml: styled('font-size: larger;') },
    ],
    smaller: [
      'Font size -1',
      { key: '-', icon: AArrowDown, markup: '<font size="-1">‸</font>', xhtml: styled('font-size: smaller;') },
    ],
    pre: ['Preformatted text', { key: 'f' }],
    sub: ['Subscript', { icon: Subscript }],
    sup: ['Superscript', { icon: Superscript }],
    center: [
      'Center',
      { icon: TextAlignCenter, markup: '<div align="center">‸</div>', xhtml: styled('text-align: center', 'div') },
    ],
    right: [
      'Align right',
      { key: 'r', icon: TextAlignEnd, markup: '<div align="right">‸</div>', xhtml: styled('text-align: right', 'div') },
    ],
  },
  Table: {
    table: ['Table', { key: 't' }],
    tr: 'Table row',
    th: 'Table header',
    td: 'Table data',
    caption: 'Table caption',
  },
  List: {
    ul: ['Unordered list', { key: 'l', icon: List }],
    ol: ['Ordered list', { key: 'o', icon: ListOrdered }],
    li: ['List item', { key: 'm' }],
    dl: ['Definition list', { markup: '<dl>\n\t<dt></dt>\n\t<dd></dd>\n</dl>‸\n' }],
    dt: 'Definition term',
    dd: 'Definition',
    menu: 'Menu',
  },
  Form: {
    form: 'Form',
    button: 'Button',
    textarea: 'Textarea',
    input: ['Input', { markup: '<input>' }],
    fieldset: 'Fieldset',
    legend: 'Legend',
    label: 'Label',
    select: 'Select',
    optgroup: 'Option group',
    option: 'Option',
    datalist: 'Datalist',
    keygen: ['Keygen', { markup: '<keygen>' }],
    output: 'Output',
    progress: 'Progress',
    meter: 'Meter',
  },
  Frame: {
    frameset: 'Frameset',
    frame: ['Frame', { markup: '<frame>' }],
    noframes: 'Noframes',
    base: ['Target', { markup: '<base target="">' }],
  },
  Misc: {
    span: 'Span',
    div: 'Div',
    script: 'Script',
    style: 'Style',
    a: 'Anchor',
    link: ['Link', { markup: '<link>' }],
    img: ['Image', { markup: '<img>' }],
    generator: [
      'Generator meta tag',
      { markup: (style) => ({ before: `${startTag('meta', { name: 'generator', content: generator }, style)}\n` }) },
    ],
  },
  HTML5: {
    section: 'Section',
    nav: 'Nav',
    article: 'Article',
    aside: 'Aside',
    hgroup: 'Hgroup',
    header: 'Header',
    footer: 'Footer',
    figcaption: 'Figcaption',
    figure: 'Figure',
    mark: 'Mark',
    ruby: 'Ruby',
    rp: 'Ruby parenthesis',
    rt: 'Ruby text',
  },
  '': { comment: ['Comment', { key: 'c', icon: MessageSquareCode, markup: '<!-- ‸ -->' }] },
};

export const builtInTags: readonly HtmlTag[] = Object.entries(submenus).flatMap(([submenu, rows]) =>
  Object.entries(rows).map(([name, row]) => {
    const [title, { key, ...details }] = typeof row === 'string' ? [row, {} as Details] : row;
    return {
      id: `html.tag.${name}`,
      title,
      menu: submenu ? ['Tags', submenu] : ['Tags'],
      key: key && `Ctrl-Alt-${key}`,
      // The Special submenu stands between the headings and the rest.
      rank: submenu === 'Headings' ? 40 : 50,
      markup: `<${name}>‸</${name}>`,
      ...details,
    };
  }),
);
