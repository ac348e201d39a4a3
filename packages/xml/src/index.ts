export { childElements, placeOf, textOf, type XmlElement, type XmlNode, type XmlSource } from './nodes.js';
export { externalEntitiesOf } from './doctype.js';
export { parseXml, type XmlOptions } from './parse.js';
export { skimXml, type SkimOptions } from './skim.js';
