import {
  getCSSLanguageService,
  getLESSLanguageService,
  getSCSSLanguageService,
  type LanguageService,
  type Stylesheet,
} from 'vscode-css-languageservice';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Colour, Explanation, Finding, Swatch } from '../answers.js';
import type { StyleDialect } from '../dialects.js';
import { documentOf, findingOf, spanIn, withoutIcons } from './protocol.js';

/** Stands for a character of PHP or of a template's code. It is for private use, and to HTML and CSS part of a word. */
export const codeMark = '\ue000';

const factories = { css: getCSSLanguageService, scss: getSCSSLanguageService, less: getLESSLanguageService };
const services: Partial<Record<StyleDialect, LanguageService>> = {};

export const styleService = (dialect: StyleDialect): LanguageService => (services[dialect] ??= factories[dialect]());

/** These rules judge the style of valid CSS. */
const lint = { emptyRules: 'ignore', vendorPrefix: 'ignore', propertyIgnoredDueToDisplay: 'ignore' };
const ruleStart = 'a{';

/** A file of CSS, SCSS or Less, or a part of a page. It is parsed on first use. */
export class StyleSheet {
  readonly service: LanguageService;
  readonly document: TextDocument;
  /** Where it lies in the whole text. */
  readonly from: number;
  readonly to: number;
  /** What to add to an offset in `document` to get one in the whole text. */
  readonly shift: number;
  readonly isAttribute: boolean;
  #tree: Stylesheet | undefined;

  constructor(text: string, dialect: StyleDialect, from = 0, isAttribute = false) {
    this.service = styleService(dialect);
    this.document = documentOf(isAttribute ? `${ruleStart}${text}}` : text, dialect);
    this.from = from;
    this.to = from + text.length;
    this.shift = isAttribute ? from - ruleStart.length : from;
    this.isAttribute = isAttribute;
  }

  /** The value of a `style` attribute. What takes the place of an entity is as long, so that offsets stay right. */
  static ofAttribute(value: string, from: number): StyleSheet {
    const text = value.replace(/&#?\w+;/g, (entity) =>
      /^&(quot|apos|#3[49]|#x2[27]);$/i.test(entity) ? "'".padEnd(entity.length) : codeMark.repeat(entity.length),
    );
    return new StyleSheet(text, 'css', from, true);
  }

  get tree(): Stylesheet {
    return (this.#tree ??= this.service.parseStylesheet(this.document));
  }
}

export function styleFaults({ service, document, tree, shift, from, to }: StyleSheet): Finding[] {
  const text = document.getText();
  const faults = service.doValidation(document, tree, { lint }).map((found) => findingOf(document, found, shift));
  const hasCode = text.includes(codeMark);
  // Code can stand for any piece of syntax. Only a misspelt property is sure, and only where the rest could be read.
  if (hasCode && faults.some(({ severity }) => severity === 'error')) return [];
  return faults
    .filter(({ code, message }) => !hasCode || (code === 'unknownProperties' && !message.includes(codeMark)))
    .map((fault) => ({ ...fault, from: Math.max(from, Math.min(fault.from, to)), to: Math.min(fault.to, to) }));
}

export function explainStyle({ service, document, tree, shift }: StyleSheet, offset: number): Explanation | undefined {
  const hover = service.doHover(document, document.positionAt(offset - shift), tree);
  if (!hover?.range || document.getText(hover.range).startsWith(codeMark)) return undefined;
  return { ...spanIn(document, hover.range, shift), contents: withoutIcons(hover.contents) };
}

export function swatchesOf({ service, document, tree, shift }: StyleSheet): Swatch[] {
  return service
    .findDocumentColors(document, tree)
    .map(({ range, color }) => ({ ...spanIn(document, range, shift), colour: color }));
}

/** Writes a colour in the notation of `old`, or in hexadecimal if that was a name. */
export function spellColour(colour: Colour, old: string): string {
  const { service, document, tree } = new StyleSheet('', 'css');
  const start = document.positionAt(0);
  const labels = service.getColorPresentations(document, tree, colour, { start, end: start }).map(({ label }) => label);
  const notationOf = (text: string): string => /^([a-z]+?)a?\(/.exec(text.toLowerCase())?.[1] ?? '#';
  const inNotation = (notation: string) => labels.find((label) => notationOf(label) === notation);
  const label = inNotation(notationOf(old)) ?? inNotation('#')!;
  return /^#.*[A-F]/.test(old) ? label.toUpperCase() : label;
}
