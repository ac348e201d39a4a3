export {
  decodeFile,
  decodeText,
  encodeText,
  readableText,
  type DecodedText,
  type DecodeOptions,
  type TextEncoding,
} from './encodings/encoding.js';
export { declaredEncoding, type Declaration } from './encodings/detection/declaration.js';
export { looksBinary } from './encodings/detection/evidence.js';
export { encodings } from './encodings/labels.js';
export { bytesOfName, nameOfBytes } from './encodings/file-names.js';
export { formatFault, placeAt, SourceError, type Fault, type Place } from './place.js';
export { readText } from './encodings/read-text.js';
export { fieldNumber, readFieldLines, writeFieldLine, type FieldLine } from './field-lines.js';
export { expandPlaceholders, splitPlaceholders, type ExpandOptions, type Placeholder } from './placeholders.js';
export { linkTo, pathOfLink, percentDecode, percentEncode } from './links.js';
