import { access, constants, readFile, stat } from 'node:fs/promises';
import { codedError, messageOf, type Images, type ImageSize, type ScaleOptions } from '@shoal/core';
import { hasRawBytes, systemPath } from '@shoal/text/system-path';
import type { default as sharp, Sharp } from 'sharp';
import { attempt } from '../files/file-errors.js';

const maxPixels = 268_000_000;
/** AVIF is a kind of HEIF. */
const formats = ['jpeg', 'png', 'gif', 'webp', 'heif', 'tiff', 'svg'];
const notAnImage = (): Error => codedError('EINVAL', 'it is not a JPEG, PNG, GIF, WebP, AVIF, TIFF or SVG image');

let loading: Promise<typeof sharp> | undefined;

async function loadSharp(): Promise<typeof sharp> {
  const { default: open } = await import('sharp');
  // The cache knows a file by its name alone, and would give the old picture of one that has changed.
  open.cache(false);
  return open;
}

function checkPixels({ width, height }: ImageSize, subject: string): void {
  if (width * height <= maxPixels) return;
  throw codedError('EFBIG', `${subject} ${width} × ${height} pixels, over the limit of ${maxPixels / 1e6} megapixels`);
}

function explainFailure(error: unknown): never {
  const message = messageOf(error);
  if (message.includes('unsupported image format')) throw notAnImage();
  throw codedError('EINVAL', `it is damaged (${message.trim().split('\n')[0]})`);
}

/** Reads the header only. */
async function openImage(path: string): Promise<{ image: Sharp; size: ImageSize }> {
  // Reading a pipe or a device might never end.
  if (!(await stat(systemPath(path))).isFile()) throw codedError('EISDIR', 'it is not a regular file');
  await access(systemPath(path), constants.R_OK);
  const open = await (loading ??= loadSharp());
  // sharp takes only names that are UTF-8.
  const source = hasRawBytes(path) ? await readFile(systemPath(path)) : path;
  // Many cameras write files that draw a warning and are whole all the same.
  const image = open(source, { autoOrient: true, failOn: 'error', limitInputPixels: false });
  const { format, autoOrient: size } = await image.metadata().catch(explainFailure);
  if (!formats.includes(format)) throw notAnImage();
  checkPixels(size, 'it has');
  return { image, size };
}

async function scale(path: string, { width, height, format, quality = 80 }: ScaleOptions): Promise<Uint8Array> {
  if (![width, height].every((length) => Number.isInteger(length) && length > 0)) {
    throw codedError('EINVAL', `${width} × ${height} is not a size in pixels`);
  }
  if (format !== 'png' && format !== 'jpeg') throw codedError('EINVAL', 'the format must be png or jpeg');
  checkPixels({ width, height }, 'the result would have');
  const scaled = (await openImage(path)).image.resize(width, height, { fit: 'fill' });
  const encoded = format === 'png' ? scaled.png() : scaled.flatten({ background: 'white' }).jpeg({ quality });
  return encoded.toBuffer().catch(explainFailure);
}

/** Images on sharp, which is loaded on first use. It needs no kernel, and takes up to 268 megapixels. */
export const nodeImages: Images = {
  measure: (path) => attempt('read', path, async () => (await openImage(path)).size),
  async scale(path, options) {
    options.signal?.throwIfAborted();
    return attempt('scale', path, () => scale(path, options));
  },
};
