import { messageOf, type Field, type Fields, type Setting, type TextField, type ValuesOf } from '@shoal/core';
import { linkTo, pathOfLink } from '@shoal/text';
import { styleForm } from '../engine/dialogs/css.js';
import type { DialogResult, FieldTraits, MarkupForm } from '../engine/dialogs/declarations.js';
import { loadImagePreview, type ImagePreview } from '../plugin/image-preview.js';
import { decodeEntities } from '../engine/entities.js';
import type { Services } from './services.js';

type Values = ValuesOf<Fields>;
type Action = NonNullable<TextField['actions']>[number];

const maxRecent = 20;
const previewHeight = 120;

/** What was typed into one kind of field, the latest first. */
function recentOf({ kind, holds }: Field & FieldTraits): Setting<readonly string[]> | undefined {
  const name = kind === 'color' ? kind : holds === 'image' ? 'url' : holds;
  if (!name || name === 'style' || name === 'length') return undefined;
  const accepts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string');
  return { id: `html.recent.${name}`, default: [], accepts };
}

const pathOf = (link: string, page: string | undefined): string | undefined =>
  link ? pathOfLink(decodeEntities(link, { xml: true }), page) : undefined;

function actionOf(
  { holds, label }: Field & FieldTraits,
  page: string | undefined,
  services: Services,
): Action | undefined {
  async function browse(link: string): Promise<string | undefined> {
    const folder = (pathOf(link, page) ?? page)?.replace(/\/[^/]*$/, '');
    const [path] = (await services.dialogs.chooseFiles({ title: label, folder })) ?? [];
    return path && linkTo(path, page);
  }
  async function buildStyle(css: string): Promise<string | undefined> {
    try {
      return (await showForm('Style', styleForm(css, false), page, services))?.before.trim();
    } catch (error) {
      await services.dialogs.ask({ title: 'Style', message: messageOf(error), choices: ['OK'] });
      return undefined;
    }
  }
  if (holds === 'url' || holds === 'image') return { title: 'Browse…', run: browse };
  if (holds === 'style') return { title: 'Style…', run: buildStyle };
  if (holds === 'length')
    return { title: '%', run: (length) => length.replace(/(?<=\d)%?$/, (sign) => (sign ? '' : '%')) };
  return undefined;
}

/** Shows a form with its choosers, suggestions and preview. URLs are relative to `page`. */
export async function showForm(
  title: string,
  form: MarkupForm,
  page: string | undefined,
  services: Services,
): Promise<DialogResult | undefined> {
  const { dialogs, images, savedState } = services;
  const declared = Object.entries(form.fields);
  const imageField = declared.find(([, { holds }]) => holds === 'image')?.[0];
  let latest: Values = {};
  let loaded: { link: unknown; image: Promise<ImagePreview | undefined> } | undefined;

  function imageOf(values: Values): Promise<ImagePreview | undefined> | undefined {
    const link = imageField && (values[imageField] as string);
    const path = link && pathOf(link, page);
    if (!path || !images) return undefined;
    // A URL that is half typed leads to no image, which is no fault.
    if (loaded?.link !== link) loaded = { link, image: loadImagePreview(images, path).catch(() => undefined) };
    return loaded.image;
  }

  function equip(field: Field & FieldTraits): Field {
    if (field.kind !== 'text' && field.kind !== 'color') return field;
    const recent = recentOf(field);
    const suggestions = recent
      ? [...new Set([...savedState.get(recent), ...(field.suggestions ?? [])])]
      : field.suggestions;
    const php = field.php && { title: 'PHP', run: () => field.php!(latest) };
    const actions = [...((field as TextField).actions ?? []), actionOf(field, page, services) ?? [], php ?? []].flat();
    return { ...field, suggestions: suggestions?.length ? suggestions : undefined, actions } as Field;
  }

  const values = await dialogs.form({
    title,
    fields: Object.fromEntries(declared.map(([name, field]) => [name, equip(field)])),
    async preview(shown: Values) {
      const { before, after = '' } = form.write((latest = shown));
      const image = await imageOf(shown);
      if (!image) return before + after;
      const ratio = Math.min(1, previewHeight / image.height);
      return image.draw(before + after, {
        width: Math.ceil(image.width * ratio),
        height: Math.ceil(image.height * ratio),
      });
    },
    async onEdit(name, edited: Values) {
      // The form redraws before the preview is asked for, and the suggestions of a list may follow from what it wrote.
      form.write((latest = edited));
      const image = name === imageField ? await imageOf(edited) : undefined;
      return image && ({ width: String(image.width), height: String(image.height) } as Values);
    },
  });
  if (!values) return undefined;

  for (const [name, field] of declared) {
    const [recent, value] = [recentOf(field), values[name] as string];
    if (!recent || !value || value === field.default) continue;
    void savedState.set(recent, [...new Set([value, ...savedState.get(recent)])].slice(0, maxRecent));
  }
  return form.write(values);
}
