import { Text } from '@codemirror/state';
import { formatFault, SourceError, type Fault } from '@shoal/text';
import { parseXml, skimXml, type XmlElement, type XmlSource } from '@shoal/xml';
import { checkElements, type Complain } from './element-faults.js';
import type { Pattern } from '../reading/model.js';
import { overlapsOf } from './overlaps.js';
import { definitionOf, sourcesOf, type DefinitionOptions } from '../reading/reader.js';

/** The offset of an attribute's name, or else of its element. */
function offsetOf({ source, from, to }: XmlElement, attribute: string | undefined): number {
  const startTag = /^<(?:[^>"']|"[^"]*"|'[^']*')*/.exec(source.text.slice(from, to))?.[0] ?? '';
  const found = [...startTag.matchAll(/\s([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g)].find(([, name]) => name === attribute);
  return found ? from + found.index + 1 : from;
}

const quoted = ({ source }: Pattern): string => JSON.stringify(source);

/** The faults of a `.bflang2` file and of the files that it includes. It never throws for what the text holds. */
export function checkBflang(text: string, options: DefinitionOptions = {}): Fault[] {
  const faults = new Map<string, Fault>();
  const indexed = new Map<string, Text>();
  function lineAt({ path, text: content }: XmlSource, offset: number): { number: number; from: number } {
    if (!indexed.has(path)) indexed.set(path, Text.of(content.split(/\n|\r(?!\n)/)));
    return indexed.get(path)!.lineAt(offset);
  }
  const complain: Complain = (element, attribute, message, isError) => {
    const offset = offsetOf(element, attribute);
    const { number: line, from } = lineAt(element.source, offset);
    const fault: Fault = {
      path: element.source.path,
      line,
      column: offset - from + 1,
      message,
      severity: isError ? 'error' : 'warning',
    };
    // A file that is included twice has its faults once.
    faults.set(formatFault(fault), fault);
  };

  try {
    const { document, include } = sourcesOf(text, options);
    // The strict reader judges the XML, and the one that the editor uses gives the elements.
    parseXml(document, { include });
    const root = skimXml(document, { include, deferred: 'reference' });
    const definition = definitionOf(root, options);
    checkElements(root, definition.options, complain);
    for (const [later, earlier] of overlapsOf(definition)) {
      const { source, from } = earlier.element;
      const file = source.path === later.element.source.path ? '' : ` of ${source.path.split('/').at(-1)}`;
      const other = `${quoted(earlier)} on line ${lineAt(source, from).number}${file}`;
      complain(
        later.element,
        'pattern',
        `${quoted(later)} overlaps ${other}, ${later.isRegex ? 'which wins' : 'and replaces it'}`,
      );
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return [error.fault];
  }
  return [...faults.values()];
}
