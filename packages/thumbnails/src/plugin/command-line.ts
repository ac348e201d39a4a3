import { usageError, type CliCall, type SettingStore } from '@shoal/core';
import { makeThumbnails, type ThumbnailHost } from '../engine/make-thumbnails.js';
import { absoluteSource, preferredFormat } from './preferences.js';
import { defaultTemplate, expandTemplate } from '../engine/template.js';

type Call = CliCall<Record<'scale' | 'width' | 'height' | 'format' | 'template' | 'page', { value: string }>>;

export async function runThumbnails(call: Call, host: ThumbnailHost, preferences: SettingStore): Promise<number> {
  const { options, operands, signal } = call;
  function numberOf(name: 'scale' | 'width' | 'height'): number | undefined {
    const text = options[name];
    if (text === undefined) return undefined;
    const value = Number((name === 'scale' ? /^(\d*\.?\d+)%?$/ : /^(\d+)$/).exec(text)?.[1]);
    if (value > 0) return value;
    throw usageError(`--${name} takes a ${name === 'scale' ? '' : 'whole '}number above 0, not "${text}"`);
  }
  const sizing = { percent: numberOf('scale'), width: numberOf('width'), height: numberOf('height') };
  if (sizing.percent && (sizing.width || sizing.height))
    throw usageError('--scale does not go with --width or --height');
  const preferred = preferredFormat(preferences);
  const format = options.format ?? preferred.format;
  if (format !== 'png' && format !== 'jpeg') throw usageError(`--format takes png or jpeg, not "${format}"`);
  if (operands.length === 0) throw usageError('Name at least one image');

  const place = {
    page: options.page ? call.resolvePath(options.page) : undefined,
    absoluteSource: preferences.get(absoluteSource),
  };
  const sources = operands.map((path) => call.resolvePath(path));
  let made = 0;
  for await (const { thumbnail, error } of makeThumbnails(sources, { ...preferred, ...sizing, format, signal }, host)) {
    if (error) call.warn(error.message);
    else call.print(`${expandTemplate(options.template ?? defaultTemplate, thumbnail, place)}\n`);
    if (thumbnail) made++;
  }
  return made === sources.length ? 0 : 1;
}
