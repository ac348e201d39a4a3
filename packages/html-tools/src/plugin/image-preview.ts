import type { Images, ImageSize } from '@shoal/core';

const largestSide = 1024;

/** An image, read once to be drawn many times. */
export interface ImagePreview extends ImageSize {
  /** Makes the content of a dialog's preview: the markup, and below it the image at `size`. */
  draw(markup: string, size: ImageSize): HTMLElement;
}

/** Reads an image for the preview of a dialog. Only `draw` needs the DOM. */
export async function loadImagePreview(images: Images, path: string): Promise<ImagePreview> {
  const { width, height } = await images.measure(path);
  const shrink = (length: number): number => Math.ceil(length * Math.min(1, largestSide / Math.max(width, height)));
  const bytes = await images.scale(path, { width: shrink(width), height: shrink(height), format: 'png' });
  let bitmap: Promise<ImageBitmap> | undefined;
  return {
    width,
    height,
    draw(markup, size) {
      const canvas = Object.assign(document.createElement('canvas'), { role: 'img', ariaLabel: 'The image' });
      Object.assign(canvas, { width: Math.min(size.width, largestSide), height: Math.min(size.height, largestSide) });
      Object.assign(canvas.style, {
        display: 'block',
        marginTop: '8px',
        width: `${size.width}px`,
        height: `${size.height}px`,
      });
      bitmap ??= createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]));
      const context = Object.assign(canvas.getContext('2d')!, { imageSmoothingQuality: 'high' });
      bitmap.then((source) => context.drawImage(source, 0, 0, canvas.width, canvas.height), reportError);
      const preview = document.createElement('div');
      preview.append(markup, canvas);
      return preview;
    },
  };
}
