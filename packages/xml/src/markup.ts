export { readAttributes, type Attribute } from './markup/attributes.js';
export { hasOptionalEnd, holdsText, isVoid, type Dialect } from './markup/elements.js';
export { findCode, skipCode, startsCode } from './markup/embedded-code.js';
export { attributesOf, scanMarkup, type MarkupVisitor, type Tag } from './markup/scan.js';
