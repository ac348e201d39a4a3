import type { ImageSize } from '@shoal/core';
import { linkTo } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import { cased, startTag, type MarkupStyle } from './markup.js';

/** The kinds of text that can refer to a file. */
export type PageKind = 'html' | 'markdown' | 'css';

/** A file to refer to. An image has its size, if that could be read. */
export interface LinkedFile {
  readonly path: string;
  readonly isFolder?: boolean;
  readonly size?: ImageSize | undefined;
}

export const isImage = (path: string): boolean => /\.(?:a?png|jpe?g|gif|webp|avif|svg|bmp|ico)$/i.test(path);

function html({ path, size }: LinkedFile, url: string, style: MarkupStyle): string {
  const element = (name: string, attributes: Record<string, string | boolean>, content = ''): string =>
    `${startTag(name, attributes, style)}${content}</${cased(name, style)}>`;
  if (isImage(url)) {
    const dimensions = size && { width: String(size.width), height: String(size.height) };
    return startTag('img', { src: url, ...dimensions, alt: '' }, style);
  }
  if (/\.css$/i.test(url)) return startTag('link', { rel: 'stylesheet', href: url }, style);
  if (/\.m?js$/i.test(url)) return element('script', { type: /\.mjs$/i.test(url) && 'module', src: url });
  if (/\.(?:mp4|webm|ogv)$/i.test(url)) return element('video', { src: url, controls: true });
  if (/\.(?:mp3|m4a|og[ag]|opus|wav|flac)$/i.test(url)) return element('audio', { src: url, controls: true });
  // A name is only text, so what looks like an entity or like PHP is escaped too.
  const text = basename(path).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return element('a', { href: url }, text);
}

/** What the page at `page` needs in order to show, load or link to a file. */
export function markupForFile(file: LinkedFile, page: string, kind: PageKind, style: MarkupStyle): string {
  const url = linkTo(file.path, page) + (file.isFolder ? '/' : '');
  if (kind === 'html') return html(file, url, style);
  if (kind === 'css') return /\.css$/i.test(url) ? `@import url("${url}");` : `url("${url}")`;
  return isImage(url) ? `![](${url})` : `[${basename(file.path).replace(/[\\`*_[\]<>&]/g, '\\$&')}](${url})`;
}
