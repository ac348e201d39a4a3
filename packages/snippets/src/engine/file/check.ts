import { placeAt, SourceError, splitPlaceholders, type Fault } from '@shoal/text';
import { childElements, type XmlElement } from '@shoal/xml';
import { keyOfAccelerator } from '../accelerators.js';
import { maxParameters, problemWith } from '../apply.js';
import { textsOf, type Snippet } from '../model.js';
import { isEntry, parseRoot, readSnippet } from './read-library.js';

const mostFaults = 200;

const knownValues: Readonly<Record<string, RegExp>> = {
  region: /^[bcsa]/,
  matchtype: /^(normal|perl|posix)$/,
  casesens: /^[01]/,
  escapechars: /^[01]/,
};

function* placeholderWarnings(snippet: Snippet): Generator<string> {
  const count = snippet.parameters.length;
  if (count > maxParameters) yield `only the first ${maxParameters} parameters can be used`;
  if (snippet.kind === 'replace' && count === 0) return;
  const parts = textsOf(snippet).flatMap(splitPlaceholders);
  for (const name of new Set(parts.flatMap((part) => (typeof part === 'string' ? [] : part.name)))) {
    if (name !== '%' && !(/\d/.test(name) && Number(name) < count))
      yield `${JSON.stringify(`%${name}`)} stands for no parameter, and vanishes; %% is a percent sign`;
  }
}

function* warningsOf(snippet: Snippet, takenKeys: Set<string>): Generator<string> {
  yield* placeholderWarnings(snippet);
  const key = keyOfAccelerator(snippet.accelerator);
  if (snippet.accelerator && !key) yield `the accelerator ${snippet.accelerator} cannot be used`;
  if (key && takenKeys.has(key)) yield `an earlier snippet has the accelerator ${snippet.accelerator}`;
  if (key) takenKeys.add(key);
  if (snippet.kind === 'insert') return;
  if (snippet.search === '') yield 'there is nothing to search for';
  for (const [name, known] of Object.entries(knownValues)) {
    const value = snippet.origin?.attributes[name];
    if (value && !known.test(value)) yield `${name}="${value}" means nothing, so the default holds`;
  }
}

/** Finds what keeps a snippets file from loading or a snippet from running, and what is probably a mistake. */
export function checkSnippets(text: string, path: string = 'snippets'): Fault[] {
  const faults: Fault[] = [];
  const takenKeys = new Set<string>();

  function visit(element: XmlElement): void {
    const { name, attributes, source, from } = element;
    const add = (severity: Fault['severity'], message: string): unknown =>
      faults.length < mostFaults && faults.push({ path, ...placeAt(source.text, from), severity, message });
    if (!isEntry(element)) {
      const what = name === 'leaf' ? 'a leaf whose type is neither "insert" nor "snr"' : `the element <${name}>`;
      return void add('warning', `${what} is passed over`);
    }
    if (!attributes.title) add('warning', `this ${name} has no title`);
    if (name === 'branch') return childElements(element).forEach(visit);
    const snippet = readSnippet(element);
    const problem = problemWith(snippet);
    if (problem) add('error', `${snippet.title}: ${problem}`);
    for (const warning of warningsOf(snippet, takenKeys)) add('warning', `${snippet.title}: ${warning}`);
  }

  try {
    childElements(parseRoot(text, path)).forEach(visit);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    faults.push(error.fault);
  }
  return faults;
}
