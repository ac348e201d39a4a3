export {
  decodeText,
  encodeText,
  encodings,
  looksBinary,
  readableText,
  type DecodedText,
  type TextEncoding,
} from './encodings/encoding.js';
export { formatFault, placeAt, SourceError, type Fault, type Place } from './place.js';
export { readText } from './encodings/read-text.js';
export { fieldNumber, readFieldLines, writeFieldLine, type FieldLine } from './field-lines.js';
export { expandPlaceholders, splitPlaceholders, type ExpandOptions, type Placeholder } from './placeholders.js';
export { linkTo, pathOfLink, percentEncode } from './links.js';
