export {
  decodeText,
  encodeText,
  encodings,
  looksBinary,
  readableText,
  type DecodedText,
  type TextEncoding,
} from './encoding.js';
export { formatFault, placeAt, SourceError, type Fault, type Place } from './place.js';
