export {
  makeThumbnails,
  type Thumbnail,
  type ThumbnailFormat,
  type ThumbnailHost,
  type ThumbnailOptions,
  type ThumbnailResult,
} from './make-thumbnails.js';
export { thumbnailSize, type Sizing } from './sizing.js';
export { defaultTemplate, expandTemplate, type TemplateOptions } from './template.js';
