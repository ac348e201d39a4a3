/** A decoder that follows the Encoding Standard, as a browser's own does. Node takes the one in `../node` instead. */
export const standardDecoder = (label: string): TextDecoder => new TextDecoder(label);
