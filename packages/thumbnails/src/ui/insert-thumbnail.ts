import type { Fields, ImageSize, ValuesOf } from '@shoal/core';
import { elementForm, imageDialog, startTag, type Insertion } from '@shoal/html-tools';
import { loadImagePreview, markupStyle } from '@shoal/html-tools/extend';
import { linkTo } from '@shoal/text';
import { chooseImages, savedPage, stillOpen, type DialogServices } from './dialog-services.js';
import { makeThumbnails, planThumbnails } from '../engine/make-thumbnails.js';
import { absoluteSource, preferredFormat } from '../plugin/preferences.js';
import { thumbnailSize } from '../engine/sizing.js';

type Values = ValuesOf<Fields>;

/** The slider starts at a whole fraction of the image, no smaller than about this. */
const firstSize = { width: 250, height: 300 };

export async function insertThumbnail(services: DialogServices): Promise<void> {
  const { dialogs, images, preferences } = services;
  const document = await savedPage(services);
  if (!document) return;
  const [source] = await chooseImages(services, document, 'Choose an image', false);
  if (source === undefined) return;

  const format = preferredFormat(preferences);
  const style = markupStyle(preferences);
  const image = await loadImagePreview(images, source);
  const planned = await planThumbnails([source], format, services)(source);
  const form = elementForm(imageDialog, style);
  const { src: _, width, height, alt, ...otherFields } = form.fields;

  const sizeOf = ({ scale }: Values): ImageSize => thumbnailSize(image, { width: scale as unknown as number });
  function markupOf(values: Values, thumbnail: string): Insertion {
    const href = linkTo(source!, preferences.get(absoluteSource) ? undefined : document?.path);
    const img = form.write({ ...values, src: linkTo(thumbnail, document?.path) }).before;
    return { before: startTag('a', { href }, style) + img, after: style.lowerCase ? '</a>' : '</A>' };
  }

  const fraction = Math.max(1, Math.floor(image.width / firstSize.width), Math.floor(image.height / firstSize.height));
  const start = thumbnailSize(image, { width: Math.max(1, Math.floor(image.width / fraction)) });
  const values = await dialogs.form({
    title: 'Insert thumbnail',
    fields: {
      scale: { kind: 'number', label: 'Scale to width', min: 1, max: image.width, slider: true, default: start.width },
      alt,
      width: { ...width, default: String(start.width) },
      height: { ...height, default: String(start.height) },
      ...otherFields,
    } as Fields,
    onEdit(name, edited) {
      const size = sizeOf(edited);
      return name === 'scale' ? { width: String(size.width), height: String(size.height) } : undefined;
    },
    preview(shown) {
      const { before, after } = markupOf(shown, planned);
      return image.draw(before + after, sizeOf(shown));
    },
  });
  if (!values) return;

  for await (const { thumbnail, error } of makeThumbnails([source], { ...format, ...sizeOf(values) }, services)) {
    if (error) throw error;
    const { before, after } = markupOf(values, thumbnail.path);
    stillOpen(services, document).insert(before, after);
  }
}
