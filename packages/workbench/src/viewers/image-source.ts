import type { Dispose, Documents, Files } from '@shoal/core';

/** The services that an image is read with. */
export interface ImageServices {
  readonly files: Files;
  readonly documents: Documents;
  openAsText(path: string): void;
}

/** An image that an `<img>` can show. */
export interface ImageSource {
  readonly url: string;
  readonly byteLength: number;
  readonly release: Dispose;
}

export const isSvg = (path: string): boolean => /\.svg$/i.test(path);

/** Reads an image; an SVG that is open as text comes with its unsaved edits. */
export async function readImage(path: string, { files, documents }: ImageServices): Promise<ImageSource> {
  const document = isSvg(path) ? documents.all.find((other) => other.path === path) : undefined;
  const bytes = (document ? documents.bytesOf(document) : await files.read(path)) as Uint8Array<ArrayBuffer>;
  const { byteLength } = bytes;
  if (isSvg(path)) {
    // An <img> runs no script. But a blob: URL has the editor's origin, and would run them as the editor once the user
    // opened the picture in a tab of the browser. A data: URL has no origin.
    const reader = new FileReader();
    await new Promise((resolve) => {
      reader.addEventListener('loadend', resolve);
      reader.readAsDataURL(new Blob([bytes], { type: 'image/svg+xml' }));
    });
    return { url: reader.result as string, byteLength, release() {} };
  }
  // The browser finds the real format by the bytes, and never takes something of this type for a page.
  const url = URL.createObjectURL(new Blob([bytes], { type: 'image/png' }));
  return { url, byteLength, release: () => URL.revokeObjectURL(url) };
}
