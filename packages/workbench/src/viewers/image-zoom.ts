/** A width and a height in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

const steps = [0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8, 16, 32];

export const clampZoom = (zoom: number): number => Math.max(steps[0]!, Math.min(zoom, steps.at(-1)!));

/** The next round zoom above or below the given one, which stays as it is at either end. */
export const stepZoom = (zoom: number, direction: 1 | -1): number =>
  (direction > 0 ? steps.find((step) => step > zoom) : steps.findLast((step) => step < zoom)) ?? zoom;

/** The zoom at which all of an image is in view. A small image is not enlarged. */
export const zoomToFit = (image: Size, room: Size): number =>
  Math.min(1, Math.max(1, room.width) / image.width, Math.max(1, room.height) / image.height);

export function formatBytes(count: number): string {
  if (count < 1000) return `${count} bytes`;
  return count < 999_950 ? `${(count / 1e3).toFixed(1)} kB` : `${(count / 1e6).toFixed(1)} MB`;
}
