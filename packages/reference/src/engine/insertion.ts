import { escapeAttribute } from 'entities/escape';
import type { ReferenceEntry, ReferenceParameter } from './model.js';

/** Text to put in front of the selection, and behind it. */
export interface Insertion {
  readonly before: string;
  readonly after: string;
}

const whole = (before: string): Insertion => ({ before, after: '' });

function attributesOf({ parameters = [] }: ReferenceEntry, values: readonly string[], keepRequired: boolean): string {
  const written = parameters.map(({ name, flag, required }, index) => {
    const value = values[index] ?? '';
    if (value === '' && !(keepRequired && required)) return '';
    return flag ? ` ${name}` : ` ${name}="${escapeAttribute(value)}"`;
  });
  return written.join('');
}

/** How many arguments are written: the empty optional ones at the end are not. */
const argumentCount = (parameters: readonly ReferenceParameter[], values: readonly string[]): number =>
  parameters.findLastIndex(({ required }, index) => required || values[index]) + 1;

function argumentsOf({ parameters = [] }: ReferenceEntry, values: readonly string[]): string {
  const lastRequired = parameters.findLastIndex(({ required }) => required);
  let hasGap = false;
  const written = parameters
    .slice(0, argumentCount(parameters, values))
    .flatMap(({ name, byName, required }, index) => {
      const value = values[index] ?? '';
      if (value === '' && !required && (byName || name.startsWith('*') || index < lastRequired)) {
        hasGap = true;
        return [];
      }
      return byName === 'always' || (byName && hasGap) ? `${name}=${value}` : value;
    });
  return written.join(', ');
}

function expand(entry: ReferenceEntry, template: string, values: readonly string[]): string {
  const count = entry.kind === 'function' ? argumentCount(entry.parameters ?? [], values) : Infinity;
  return template.replace(/(, *)?%(\d\d?|[_~%])/g, (match, comma: string | undefined = '', name: string) => {
    if (name === '%') return `${comma}%`;
    if (/\d/.test(name)) return Number(name) < count ? comma + (values[Number(name)] ?? '') : '';
    return entry.kind === 'tag' ? comma + attributesOf(entry, values, name === '~') : match;
  });
}

/** What Insert writes or, given a value for each parameter, what Dialog does. A flag is set by any value but `''`. */
export function insertionOf(entry: ReferenceEntry, values?: readonly string[]): Insertion {
  const { name, insert, template } = entry;
  if (values && template !== undefined) return whole(expand(entry, template, values));
  if (!values && insert !== undefined) return whole(insert);
  switch (entry.kind) {
    case 'tag':
      return {
        before: `<${name}${values ? attributesOf(entry, values, true) : ''}>`,
        after: entry.empty ? '' : `</${name}>`,
      };
    case 'function': {
      const before = `${entry.callee ?? name}(`;
      if (!values && entry.parameters?.length) return { before, after: ')' };
      return whole(`${before}${argumentsOf(entry, values ?? [])})`);
    }
    case 'property':
      return values ? whole(`${name}: ${values.filter(Boolean).join(' ')};`) : { before: `${name}: `, after: ';' };
    default:
      return whole(insert ?? name);
  }
}
