import type { ImageSize } from '@shoal/core';

/** By `percent`; or to a `width` or a `height`, keeping the aspect; or to both, without. Nothing means the full size. */
export interface Sizing {
  readonly percent?: number | undefined;
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

/** Cuts off the fraction, but not the pixel that a rounding error would cost. */
const pixels = (length: number): number => Math.max(1, Math.floor(length + 1e-7));

/** The size of a thumbnail: truncated, and at least one pixel each way. */
export function thumbnailSize(source: ImageSize, { percent = 100, width, height }: Sizing): ImageSize {
  const ratio = width ? width / source.width : height ? height / source.height : percent / 100;
  return { width: pixels(width || source.width * ratio), height: pixels(height || source.height * ratio) };
}
