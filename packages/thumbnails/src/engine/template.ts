import { linkTo, splitPlaceholders } from '@shoal/text';
import type { Thumbnail } from './make-thumbnails.js';

/** A linked image. */
export const defaultTemplate = '<a href="%r"><img src="%t" width="%x" height="%y" border="0"></a>';

/** Where the markup will stand. */
export interface TemplateOptions {
  /** The path of the page. Without one, URLs are absolute. */
  readonly page?: string | undefined;
  /** Makes `%r` absolute even so. */
  readonly absoluteSource?: boolean;
}

/**
 * Fills in `%r` and `%t` (the URLs of source and thumbnail), `%w` and `%h` (the source's size), `%x` and `%y` (the
 * thumbnail's), `%b` (the source's bytes) and `%%`. Another letter vanishes with its sign; `50%"` and `%20` stay.
 */
export function expandTemplate(
  template: string,
  thumbnail: Thumbnail,
  { page, absoluteSource }: TemplateOptions = {},
): string {
  const { source } = thumbnail;
  const values: Readonly<Record<string, string | number>> = {
    r: linkTo(source.path, absoluteSource ? undefined : page),
    t: linkTo(thumbnail.path, page),
    w: source.width,
    h: source.height,
    x: thumbnail.width,
    y: thumbnail.height,
    b: source.bytes,
    '%': '%',
  };
  return splitPlaceholders(template)
    .map((part) =>
      typeof part === 'string' ? part : (values[part.name] ?? (/[a-z]/i.test(part.name) ? '' : `%${part.name}`)),
    )
    .join('');
}
