export {
  makeThumbnails,
  type Thumbnail,
  type ThumbnailFormat,
  type ThumbnailHost,
  type ThumbnailOptions,
  type ThumbnailResult,
} from './engine/make-thumbnails.js';
export { thumbnailSize, type Sizing } from './engine/sizing.js';
export { defaultTemplate, expandTemplate, type TemplateOptions } from './engine/template.js';
