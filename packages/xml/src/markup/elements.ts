/** In `html`, a textarea or a title holds text. In `xml` they hold elements, as a title in DocBook does. */
export type Dialect = 'html' | 'xml';

const voidElements = new Set(
  'area base basefont bgsound br col embed frame hr img input isindex keygen link meta param source track wbr'.split(
    ' ',
  ),
);
const optionalEnds = /^(?:html|head|body|p|li|d[td]|t[rdh]|thead|tbody|tfoot|caption|colgroup|option|optgroup|r[pt])$/i;
const textElements = { html: /^(?:script|style|textarea|title|xmp)$/i, xml: /^(?:script|style)$/i };

/** Whether HTML gives this element no end tag. */
export const isVoid = (name: string): boolean => voidElements.has(name.toLowerCase());

/** Whether HTML lets this element's end tag be left out. */
export const hasOptionalEnd = (name: string): boolean => optionalEnds.test(name);

/** Whether all up to this element's end tag is text, even what looks like a tag. */
export const holdsText = (name: string, dialect: Dialect = 'html'): boolean => textElements[dialect].test(name);
