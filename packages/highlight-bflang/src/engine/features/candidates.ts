import type { XmlElement } from '@shoal/xml';
import type { Definition } from '../reading/definition.js';
import { partsOf } from '../reading/header.js';
import type { Condition, Context, Group, Pattern } from '../reading/model.js';
import type { Options } from '../reading/options.js';

/** Something to complete to. */
export interface Candidate {
  readonly text: string;
  /** How far from its end the cursor goes. */
  readonly backUp?: number | undefined;
  readonly pattern?: Pattern;
  readonly condition?: Condition | undefined;
  /** Another completion follows at once. */
  readonly leadsOn?: boolean | undefined;
}

export const closesTags = (options: Options): boolean =>
  options.isOn('autoclose_tags') && options.isOn('autocomplete_tags');

/** What one element says of a pattern's completions, in children or in the attributes of older files. `undefined` is nothing. */
function declaredBy(options: Options, element: XmlElement, name: string): Candidate[] | undefined {
  const children = partsOf(element, 'autocomplete');
  const sources = children.map((child): [XmlElement, string] => [child, '']);
  const isOlder = ['', '_string', '_append'].some((suffix) => `autocomplete${suffix}` in element.attributes);
  if (isOlder) sources.push([element, 'autocomplete_']);
  if (sources.length === 0) return undefined;
  return sources.flatMap(([source, prefix]) => {
    const [text, append] = [options.text(source, `${prefix}string`), options.text(source, `${prefix}append`)];
    if (!options.keeps(source) || options.flag(source, prefix ? 'autocomplete' : 'enable') === false) return [];
    return {
      text: text ?? name + (append ?? ''),
      backUp: options.number(source, `${prefix}backup_cursor`),
      condition: prefix ? undefined : options.condition(source),
      leadsOn: options.flag(source, 'trigger_new_autocomp_popup'),
    };
  });
}

function declared(
  options: Options,
  element: XmlElement,
  group: Group | undefined,
  name: string,
): Candidate[] | undefined {
  return declaredBy(options, element, name) ?? (group && declared(options, group.element, group.outer, name));
}

function attributeCandidates(options: Options, { source, isRegex, element, group }: Pattern): Candidate[] {
  const name = isRegex ? source.slice(0, source.indexOf('[')) : source;
  const own = element.name === 'attribute' ? declaredBy(options, element, name) : undefined;
  const append = options.inherited(group, 'attrib_autocomplete_append') ?? (isRegex ? '=""' : '');
  const backUp = options.inherited(group, 'attrib_autocomplete_backup_cursor') ?? (isRegex && append === '=""' ? 1 : 0);
  return own ?? [{ text: name + append, backUp: Number(backUp) || 0, leadsOn: isRegex }];
}

function candidatesFor(options: Options, pattern: Pattern): Candidate[] {
  const { role, source, isRegex, element, group } = pattern;
  if (role === 'attribute') return attributeCandidates(options, pattern);
  if (role === 'value') return [{ text: source }];
  if (role !== 'element' && role !== 'tag') return [];
  const declaredOnes = declared(options, element, group, source) ?? [];
  // A regex is no text to insert, unless a `string` stands in for it.
  if (role === 'element') return isRegex ? declaredOnes.filter(({ text }) => !text.startsWith(source)) : declaredOnes;
  // A definition may append an attribute to a tag without a space, as Bluefish's does for `<base`.
  const candidates = declaredOnes.map(({ text, ...rest }) => ({
    ...rest,
    text: text.startsWith(source) ? source + text.slice(source.length).replace(/^(?=[\w-]+=)/, ' ') : text,
  }));
  const closing = `</${source.slice(1)}>`;
  const isClosed = closesTags(options) && !options.flag(element, 'no_close');
  return isClosed
    ? [{ text: `${source}>${closing}`, backUp: closing.length }, ...candidates]
    : candidates.length > 0
      ? candidates
      : [{ text: source }];
}

const candidatesByContext = new WeakMap<Context, readonly Candidate[]>();

/** What the patterns of a context complete to. */
export function candidatesOf({ options }: Definition, context: Context): readonly Candidate[] {
  if (!candidatesByContext.has(context)) {
    const candidates = context.patterns.flatMap((pattern) =>
      candidatesFor(options, pattern).map((candidate) => ({
        ...candidate,
        pattern,
        condition: candidate.condition ?? pattern.condition,
      })),
    );
    candidatesByContext.set(context, candidates);
  }
  return candidatesByContext.get(context)!;
}
