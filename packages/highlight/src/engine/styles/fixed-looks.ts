import { Tag } from '@lezer/highlight';
import { darkThemeBackground, darkThemeText } from './colours.js';

/** A colour that a definition fixes, whatever the theme. */
export interface FixedColour {
  /** What spans call it: its `hex`, or a symbolic name such as `colors/keyword`. */
  readonly name: string;
  /** `#rrggbb`. */
  readonly hex: string;
}

/** A look that a definition spells out, where a bflang2 definition would name a style. */
export interface FixedLook {
  readonly color?: FixedColour | undefined;
  readonly background?: FixedColour | undefined;
  readonly bold?: boolean | undefined;
  readonly light?: boolean | undefined;
  readonly italic?: boolean | undefined;
  readonly underline?: boolean | undefined;
  readonly strikethrough?: boolean | undefined;
  readonly fontFamily?: string | undefined;
  /** In CSS pixels. */
  readonly fontSize?: number | undefined;
}

const tagsByKey = new Map<string, Tag>();
const looksByTag = new Map<Tag, FixedLook>();

/** One tag for each thing that a look sets, so that a theme for some looks also covers every blend of them. */
export function fixedTags(look: FixedLook): Tag[] {
  return Object.entries(look).flatMap(([property, value]) => {
    if (!value) return [];
    const key = JSON.stringify([property, value]);
    if (!tagsByKey.has(key)) {
      const tag = Tag.define(`${property}:${encodeURIComponent(value.name ?? value)}`);
      tagsByKey.set(key, tag);
      looksByTag.set(tag, { [property]: value });
    }
    return tagsByKey.get(key)!;
  });
}

/** What the fixed ones among some tags add up to, if there are any. */
export function fixedLookOf(tags: readonly Tag[]): FixedLook | undefined {
  const parts = tags.flatMap((tag) => looksByTag.get(tag) ?? []);
  return parts.length > 0 ? Object.assign({}, ...parts) : undefined;
}

/** What a look that was chosen for a light page becomes on a dark one. */
export function onDarkPage({ color, background, ...rest }: FixedLook): FixedLook {
  return {
    ...rest,
    color: color && { ...color, hex: darkThemeText(color.hex) },
    background: background && { ...background, hex: darkThemeBackground(background.hex) },
  };
}

/** The CSS declarations of a look. */
export function cssOf(look: FixedLook): Record<string, string> {
  const declarations = {
    color: look.color?.hex,
    'background-color': look.background?.hex,
    'font-weight': (look.bold && '600') || (look.light && '300'),
    'font-style': look.italic && 'italic',
    'text-decoration': [look.underline && 'underline', look.strikethrough && 'line-through'].filter(Boolean).join(' '),
    'font-family': look.fontFamily && `'${look.fontFamily.replace(/[^\p{L}\p{N} ._-]/gu, '')}', monospace`,
    'font-size': look.fontSize && `${look.fontSize}px`,
  };
  return Object.fromEntries(Object.entries(declarations).filter(([, value]) => value)) as Record<string, string>;
}
