import { fitsField, initialValues, type Fields, type Setting, type ValuesOf } from '@shoal/core';
import { chooseImages, savedPage, stillOpen, type DialogServices } from './dialog-services.js';
import {
  makeThumbnails,
  planThumbnails,
  withoutThumbnails,
  type Thumbnail,
  type ThumbnailFormat,
} from '../engine/make-thumbnails.js';
import { absoluteSource, preferredFormat } from '../plugin/preferences.js';
import { thumbnailSize, type Sizing } from '../engine/sizing.js';
import { defaultTemplate, expandTemplate } from '../engine/template.js';

const fields = {
  method: {
    kind: 'choice',
    label: 'Scale by',
    options: [
      { value: 'percent', label: 'Ratio' },
      { value: 'width', label: 'Width, keeping the aspect' },
      { value: 'height', label: 'Height, keeping the aspect' },
      { value: 'both', label: 'Width and height, ignoring the aspect' },
    ],
  },
  percent: { kind: 'number', label: 'Ratio (%)', min: 0.1, max: 1000, step: 0.1, default: 10 },
  width: { kind: 'number', label: 'Width', min: 1, max: 20_000, default: 160 },
  height: { kind: 'number', label: 'Height', min: 1, max: 20_000, default: 120 },
  template: {
    kind: 'text',
    label: 'Template',
    description:
      '%r source, %t thumbnail, %w and %h size of the source, %x and %y size of the thumbnail, %b bytes of the source',
    lines: 3,
    monospace: true,
    default: defaultTemplate,
  },
} as const satisfies Fields;

type Choices = ValuesOf<typeof fields>;

const lastChoices: Setting<Choices> = {
  id: 'thumbnails.multi',
  default: initialValues(fields),
  accepts: (value) =>
    Object.entries(fields).every(([name, field]) =>
      fitsField(field, (value as Record<string, unknown> | null)?.[name]),
    ),
};

const sizingOf = (choices: Choices): Sizing =>
  choices.method === 'both'
    ? { width: choices.width, height: choices.height }
    : { [choices.method]: choices[choices.method] };

/** The first source as a thumbnail of full size, for the preview. */
async function sampleOf(
  sources: readonly string[],
  format: ThumbnailFormat,
  services: DialogServices,
): Promise<Thumbnail | undefined> {
  const targetOf = planThumbnails(sources, format, services);
  for (const path of sources) {
    // A broken image is reported when its turn comes.
    const size = await services.images.measure(path).catch(() => undefined);
    if (!size) continue;
    const bytes = (await services.files.stat(path))?.size ?? 0;
    return { ...size, path: await targetOf(path), source: { ...size, path, bytes } };
  }
  return undefined;
}

export async function multiThumbnail(services: DialogServices): Promise<void> {
  const { dialogs, notifications, preferences, savedState } = services;
  const document = await savedPage(services);
  if (!document) return;
  const chosen = await chooseImages(services, document, 'Choose images', true);
  if (chosen.length === 0) return;

  const format = preferredFormat(preferences);
  const sources = await withoutThumbnails(chosen, format, services);
  if (sources.length === 0) return void notifications.info('Those are thumbnails already; choose their sources.');
  const leftOut = chosen.length - sources.length;
  const note =
    leftOut === 0 ? '' : leftOut === 1 ? ' 1 thumbnail is left out.' : ` ${leftOut} thumbnails are left out.`;
  const markupOf = (template: string, thumbnail: Thumbnail): string =>
    expandTemplate(template, thumbnail, { page: document.path, absoluteSource: preferences.get(absoluteSource) });
  const sample = await sampleOf(sources, format, services);
  const last = savedState.get(lastChoices);
  const choices = await dialogs.form({
    title: 'Multi thumbnail',
    message: (sources.length === 1 ? '1 image is chosen.' : `${sources.length} images are chosen.`) + note,
    fields: Object.fromEntries(
      Object.entries(fields).map(([name, field]) => [name, { ...field, default: last[name as keyof Choices] }]),
    ) as unknown as typeof fields,
    // Whoever types a width means to scale by it.
    onEdit: (name, { method }) =>
      name === 'percent' || ((name === 'width' || name === 'height') && method === 'percent')
        ? { method: name }
        : undefined,
    preview: (shown) =>
      sample ? markupOf(shown.template, { ...sample, ...thumbnailSize(sample, sizingOf(shown)) }) : '',
  });
  if (!choices) return;
  void savedState.set(lastChoices, choices);

  const lines: string[] = [];
  const failures: string[] = [];
  await notifications.progress('Making thumbnails', async ({ signal, report }) => {
    for await (const { thumbnail, error } of makeThumbnails(
      sources,
      { ...format, ...sizingOf(choices), signal },
      services,
    )) {
      if (error) failures.push(`${error.message}.`);
      else lines.push(`${markupOf(choices.template, thumbnail)}\n`);
      const done = lines.length + failures.length;
      report(done / sources.length, `${done} of ${sources.length}`);
    }
  });
  if (lines.length > 0) stillOpen(services, document).insert(lines.join(''));
  if (failures.length > 0) notifications.error(failures.join('\n'));
  if (lines.length + failures.length < sources.length) {
    notifications.info(`Cancelled after ${lines.length} of ${sources.length} thumbnails.`);
  }
}
