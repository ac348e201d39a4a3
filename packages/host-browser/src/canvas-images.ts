import { codedError, type Files, type Images, type ImageSize, type ScaleOptions } from '@shoal/core';
import { attempt } from './files/file-errors.js';

const maxPixels = 268_000_000;

function checkPixels({ width, height }: ImageSize, subject: string): void {
  if (width * height > maxPixels) {
    throw codedError('EFBIG', `${subject} ${width} × ${height} pixels; the limit is ${maxPixels / 1e6} megapixels`);
  }
}

/** Loading an image element reads its size, turned upright, without decoding it. Unlike a bitmap, it takes SVG. */
async function withImage<Result>(
  path: string,
  bytes: Uint8Array,
  use: (image: HTMLImageElement) => Promise<Result> | Result,
): Promise<Result> {
  const image = new Image();
  const url = URL.createObjectURL(
    new Blob([new Uint8Array(bytes)], { type: /\.svg$/i.test(path) ? 'image/svg+xml' : '' }),
  );
  try {
    await new Promise((resolve, reject) => {
      image.addEventListener('load', resolve);
      image.addEventListener('error', () =>
        reject(codedError('EINVAL', 'it is damaged, or no image that this browser reads')),
      );
      image.src = url;
    });
    checkPixels(image, 'it has');
    return await use(image);
  } finally {
    URL.revokeObjectURL(url);
  }
}

async function draw(
  image: HTMLImageElement,
  { width, height, format, quality = 80 }: ScaleOptions,
): Promise<Uint8Array> {
  if (![width, height].every((length) => Number.isInteger(length) && length > 0)) {
    throw codedError('EINVAL', `${width} × ${height} is not a size in pixels`);
  }
  checkPixels({ width, height }, 'the result would have');
  const canvas = new OffscreenCanvas(width, height);
  const pen = Object.assign(canvas.getContext('2d')!, { imageSmoothingQuality: 'high', fillStyle: 'white' });
  if (format === 'jpeg') pen.fillRect(0, 0, width, height);
  pen.drawImage(image, 0, 0, width, height);
  const blob = await canvas.convertToBlob({ type: `image/${format}`, quality: quality / 100 });
  return new Uint8Array(await blob.arrayBuffer());
}

export function canvasImages(files: Files): Images {
  return {
    async measure(path) {
      const bytes = await files.read(path);
      return attempt('read', path, () => withImage(path, bytes, ({ width, height }) => ({ width, height })));
    },
    async scale(path, options) {
      const bytes = await files.read(path);
      options.signal?.throwIfAborted();
      return attempt('scale', path, () => withImage(path, bytes, (image) => draw(image, options)));
    },
  };
}
