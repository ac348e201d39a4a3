import type { Files, Images, ImageSize } from '@shoal/core';
import { namesInFolder, thumbnailTest } from './naming.js';
import { thumbnailSize, type Sizing } from './sizing.js';

/** What thumbnails are made with. `@shoal/host-node` exports `nodeImages` and `nodeFiles`. */
export interface ThumbnailHost {
  readonly images: Images;
  readonly files: Pick<Files, 'list' | 'stat' | 'write'>;
}

/** What thumbnails are called and how they are encoded. */
export interface ThumbnailFormat {
  /** The default is `_thumbnail`. */
  readonly suffix?: string | undefined;
  /** The default is `png`. */
  readonly format?: 'png' | 'jpeg' | undefined;
  /** For JPEG, from 1 to 100. The default is 80. */
  readonly quality?: number | undefined;
}

/** How to make thumbnails. */
export interface ThumbnailOptions extends Sizing, ThumbnailFormat {
  /** Once aborted, no further file is written, and the results end with the last one that was. */
  readonly signal?: AbortSignal | undefined;
}

/** A thumbnail that has been written. */
export interface Thumbnail extends ImageSize {
  readonly path: string;
  readonly source: ImageSize & { readonly path: string; readonly bytes: number };
}

/** What became of one source. The message of an error names the file and the cause. */
export type ThumbnailResult =
  | { readonly source: string; readonly thumbnail: Thumbnail; readonly error?: undefined }
  | { readonly source: string; readonly thumbnail?: undefined; readonly error: Error };

/** Enough to keep the cores busy while one image waits for the disk, and few enough to bound the memory. */
const imagesAtOnce = 4;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

const usualSuffix = '_thumbnail';

async function filesIn(folder: string, files: ThumbnailHost['files']): Promise<string[]> {
  const entries = await files.list(folder.replace(/(?<=[^:])\/$/, ''));
  return entries.flatMap(({ name, kind }) => (kind === 'file' ? name : []));
}

/** Leaves out what an earlier run has made, which lies among the photos and is easily chosen with them. */
export async function withoutThumbnails(
  paths: readonly string[],
  { suffix = usualSuffix }: ThumbnailFormat,
  { files }: ThumbnailHost,
): Promise<string[]> {
  const tests = new Map<string, (name: string) => boolean>();
  for (const folder of new Set(paths.map(folderOf)))
    tests.set(folder, thumbnailTest(await filesIn(folder, files), suffix));
  return paths.filter((path) => !tests.get(folderOf(path))!(nameOf(path)));
}

/** Gives the function that finds where a source's thumbnail goes. */
export function planThumbnails(
  sources: readonly string[],
  { suffix = usualSuffix, format = 'png' }: ThumbnailFormat,
  { files }: ThumbnailHost,
): (source: string) => Promise<string> {
  if (!/^[^/\\\0]+$/.test(suffix))
    throw new RangeError(`The thumbnail suffix "${suffix}" must not be empty or hold a slash`);
  const folders = new Map<string, Promise<ReturnType<typeof namesInFolder>>>();
  let versions: Promise<Set<string | undefined>> | undefined;

  async function survey(folder: string): Promise<ReturnType<typeof namesInFolder>> {
    const names = await filesIn(folder, files);
    return namesInFolder(names, sources.filter((path) => folderOf(path) === folder).map(nameOf), `${suffix}.${format}`);
  }

  /** A link shares the version of the file that it leads to. */
  async function leadsToSource(path: string): Promise<boolean> {
    const existing = await files.stat(path);
    if (!existing) return false;
    const versionOf = async (source: string) => (await files.stat(source).catch(() => undefined))?.version;
    versions ??= Promise.all(sources.map(versionOf)).then((all) => new Set(all));
    return (await versions).has(existing.version);
  }

  return async (source) => {
    const folder = folderOf(source);
    if (!folders.has(folder)) folders.set(folder, survey(folder));
    const names = (await folders.get(folder)!)(nameOf(source));
    for (;;) {
      const path = folder + names.next().value;
      if (!(await leadsToSource(path))) return path;
    }
  };
}

/**
 * Writes a thumbnail beside each source, several at a time, and yields one result for each, in their order.
 * A source that fails does not stop the others. Paths are absolute, with forward slashes.
 */
export async function* makeThumbnails(
  sources: readonly string[],
  options: ThumbnailOptions,
  host: ThumbnailHost,
): AsyncGenerator<ThumbnailResult, void> {
  const { images, files } = host;
  const { format = 'png', quality, signal } = options;
  for (const name of ['percent', 'width', 'height'] as const) {
    if (!((options[name] ?? 1) > 0)) throw new RangeError(`The ${name} of a thumbnail must be above 0`);
  }
  const targetOf = planThumbnails(sources, options, host);

  async function make(source: string): Promise<ThumbnailResult | undefined> {
    try {
      const { width, height } = await images.measure(source);
      const size = thumbnailSize({ width, height }, options);
      const [bytes, path, stat] = await Promise.all([
        images.scale(source, { ...size, format, quality, signal }),
        targetOf(source),
        files.stat(source),
      ]);
      signal?.throwIfAborted();
      await files.write(path, bytes);
      return { source, thumbnail: { ...size, path, source: { path: source, width, height, bytes: stat?.size ?? 0 } } };
    } catch (error) {
      return signal?.aborted ? undefined : { source, error: error instanceof Error ? error : new Error(String(error)) };
    }
  }

  const started = new Map<string, ReturnType<typeof make>>();
  for (const [index, source] of sources.entries()) {
    for (const next of signal?.aborted ? [] : sources.slice(index, index + imagesAtOnce)) {
      if (!started.has(next)) started.set(next, make(next));
    }
    const result = await started.get(source);
    if (result) yield result;
  }
}
