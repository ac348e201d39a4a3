import type { FixedLook, FixedThemeOptions, LineHighlighter } from '@shoal/highlight/rules';
import { childElements, type XmlElement } from '@shoal/xml';

/** What either version of the format compiles to. */
export interface Engine {
  readonly highlighter: LineHighlighter<OpenSpan<unknown> | undefined>;
  readonly theme: FixedThemeOptions;
  readonly properties: ReadonlyMap<string, string>;
  /** The look of plain text. */
  readonly pageLook?: FixedLook | undefined;
}

/** The stack of open spans, which is all that passes from one line to the next. */
export interface OpenSpan<Span> {
  readonly span: Span;
  readonly outer: OpenSpan<Span> | undefined;
}

export function sameStack<Span>(a: OpenSpan<Span> | undefined, b: OpenSpan<Span> | undefined): boolean {
  for (; a !== b; a = a.outer, b = b.outer) if (!a || !b || a.span !== b.span) return false;
  return true;
}

export const propertiesOf = (parent: XmlElement): [string, string][] =>
  childElements(parent, 'Property').map(({ attributes: { name = '', value = '' } }) => [name, value]);

/** Lays the properties that `over` sets on those of `under`. */
export const overlay = (under: FixedLook, over: FixedLook): FixedLook => ({
  ...under,
  ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)),
});
