import { defineService, type ServiceToken } from '../kernel/tokens.js';

/** A size in whole pixels. */
export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/** What to make of an image. It gets exactly this size, whatever its own proportions. */
export interface ScaleOptions extends ImageSize {
  /** PNG keeps transparency; JPEG lays the image on white. */
  readonly format: 'png' | 'jpeg';
  /** For JPEG, from 1 to 100. The default is 80. */
  readonly quality?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/**
 * Reads image files, always turned upright as their EXIF orientation says. It writes nothing. Errors name the file and
 * the cause, with the code `EFBIG` for too many pixels and `EINVAL` for what is broken or no image.
 */
export interface Images {
  measure(path: string): Promise<ImageSize>;
  /** Gives the bytes of a new image file. Of an animation, it takes the first frame. */
  scale(path: string, options: ScaleOptions): Promise<Uint8Array>;
}

/** The token of the {@link Images} service. A host need not have it, so inject it with `optional` or `lazy`. */
export const Images: ServiceToken<Images> = defineService('shoal.images');
