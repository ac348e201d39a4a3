import type { Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import type { XmlElement, XmlNode } from '@shoal/xml';
import type { Definition } from '../reading/definition.js';
import { partsOf } from '../reading/header.js';
import type { Pattern } from '../reading/model.js';
import { scannedText } from '../scanning/scanned-text.js';

/** Pango's elements that HTML has too. Any other gives its content only. */
const sharedNames = /^(b|i|em|u|s|sub|sup|small|big|tt)$/;

/** The CSS property for each attribute of `<span>` that is kept. */
const spanProperties: Readonly<Record<string, string>> = {
  foreground: 'color',
  fgcolor: 'color',
  color: 'color',
  weight: 'font-weight',
  font_weight: 'font-weight',
  style: 'font-style',
  font_style: 'font-style',
};

export function referenceOf({ options }: Definition, { role, element }: Pattern): XmlElement | undefined {
  // The attributes in a tag's list, and its punctuation, have no text of their own.
  const isDescribed =
    role === 'attribute' ? element.name === 'attribute' : role !== 'punctuation' && role !== 'tag-end';
  return isDescribed && options.isOn('load_reference') ? partsOf(element, 'reference')[0] : undefined;
}

function render(node: XmlNode): Node | string {
  if (typeof node === 'string') return node;
  const { name, attributes, children } = node;
  const isLink = name === 'a' && /^https?:\/\//.test(attributes.href ?? '');
  const element = document.createElement(isLink ? 'a' : sharedNames.test(name) ? name : 'span');
  if (isLink) Object.assign(element, { href: attributes.href, target: '_blank', rel: 'noopener noreferrer' });
  for (const [attribute, property] of Object.entries(spanProperties)) {
    const value = attributes[attribute];
    if (!value || !/^#?\w+$/.test(value)) continue;
    // Definitions were written for a light tooltip. Mixed with the text's colour, theirs is legible in any theme.
    element.style.setProperty(
      property,
      property === 'color' ? `color-mix(in srgb, ${value} 55%, currentColor)` : value,
    );
  }
  for (const child of children) element.append(render(child));
  return element;
}

/** Builds the safe subset of a reference text. No markup is ever parsed as HTML. */
export function renderReference(reference: XmlElement): HTMLElement {
  const element = document.createElement('div');
  element.className = 'cm-reference';
  try {
    element.append(render(reference));
  } catch (error) {
    element.append((error as Error).message);
  }
  return element;
}

function referenceAt({ state }: EditorView, position: number, side: -1 | 1): Tooltip | null {
  const text = scannedText(state);
  const match = text?.matchAt(side < 0 ? position - 1 : position);
  const reference = match && referenceOf(text!.definition, match.pattern);
  return reference ? { pos: match.from, end: match.to, create: () => ({ dom: renderReference(reference) }) } : null;
}

export const referenceSupport = (): Extension => [
  hoverTooltip(referenceAt, { hideOnChange: true }),
  EditorView.baseTheme({
    '.cm-reference': { whiteSpace: 'pre-line', overflowWrap: 'anywhere', font: '13px/1.45 system-ui, sans-serif' },
    '.cm-reference a': { color: 'inherit' },
    '.cm-tooltip-hover .cm-reference, .cm-completionInfo .cm-reference': { maxHeight: '300px', overflow: 'auto' },
    '.cm-tooltip-hover .cm-reference': { maxWidth: '520px', padding: '8px 10px' },
  }),
];
