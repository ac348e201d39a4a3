import {
  booleanPreference,
  choicePreference,
  numberPreference,
  textPreference,
  type Preference,
  type SettingStore,
} from '@shoal/core';
import type { ThumbnailFormat } from '../engine/make-thumbnails.js';

export const suffix: Preference<string> = textPreference({
  id: 'thumbnails.suffix',
  label: 'Thumbnail suffix',
  description: 'Follows the name of the source. If it is empty, _thumbnail is used.',
  default: '_thumbnail',
});

export const format: Preference<'png' | 'jpeg'> = choicePreference({
  id: 'thumbnails.format',
  label: 'Thumbnail format',
  options: ['png', 'jpeg'],
  default: 'png',
});

export const quality: Preference<number> = numberPreference({
  id: 'thumbnails.quality',
  label: 'JPEG quality',
  min: 1,
  max: 100,
  slider: true,
  default: 80,
});

export const absoluteSource: Preference<boolean> = booleanPreference({
  id: 'thumbnails.absoluteSource',
  label: 'Always link to the source by its absolute path',
  description: 'As Bluefish does for %r. Otherwise the link is relative, once the page has been saved.',
  default: false,
});

export function preferredFormat(preferences: SettingStore): ThumbnailFormat {
  return {
    suffix: preferences.get(suffix) || undefined,
    format: preferences.get(format),
    quality: preferences.get(quality),
  };
}
