import type { FaultList } from '@shoal/highlight/rules';
import type { PatternPool } from '../patterns/pattern-set.js';
import { errorAt, type DataFile, type DataPath } from './data-file.js';
import { isObject, own, type TextMateGrammar, type TextMateRules } from './grammar.js';

const maxDepth = 100;
const captureTables = ['captures', 'beginCaptures', 'endCaptures', 'whileCaptures'];

/** Throws a `SourceError` if the file is no grammar at all. */
export function grammarIn(file: DataFile): TextMateGrammar {
  const { scopeName } = file.value;
  if (typeof scopeName === 'string' && scopeName !== '') return file.value as unknown as TextMateGrammar;
  throw errorAt(file, ['scopeName'], 'a grammar needs a "scopeName", such as "source.js"');
}

/**
 * Reports what is wrong with a grammar's rules. What VS Code passes over in silence is a warning. Includes of other
 * grammars are checked only if `others` is given.
 */
export function checkRules(
  file: DataFile,
  faults: FaultList,
  pool: PatternPool,
  others?: (scopeName: string) => TextMateGrammar | undefined,
): void {
  const grammar = grammarIn(file);
  const error = (path: DataPath, message: string) => faults.add('error', file, file.offsetOf(path), message);
  // Finding a place is slow, and only a check shows warnings.
  const warn = (path: DataPath, message: string) => others && faults.add('warning', file, file.offsetOf(path), message);

  function checkInclude(include: string, path: DataPath, repositories: readonly TextMateRules[]): void {
    if (include === '$self' || include === '$base') return;
    const [, scope, name] = /^([^#]*)(?:#([^]*))?$/.exec(include)!;
    const other = scope === grammar.scopeName ? grammar : scope ? others?.(scope) : undefined;
    if (scope && !other) return warn(path, `no grammar with the scope name "${scope}" is known`);
    const tables = other ? [other.repository] : repositories;
    if (name !== undefined && !tables.some((table) => own(table, name)))
      warn(path, `the repository${scope ? ` of ${scope}` : ''} has no rule "${name}"`);
  }

  function checkPattern(source: string, path: DataPath): void {
    // In `end` and `while`, `\1` stands for what `begin` captured.
    const { fault } = pool.get(/^(end|while)$/.test(String(path.at(-1))) ? source.replace(/\\\d+/g, 'x') : source);
    if (fault) error(path, `this pattern is faulty: ${fault}`);
  }

  function checkTable(table: unknown, path: DataPath, repositories: readonly TextMateRules[]): void {
    if (!isObject(table)) return table === undefined ? undefined : warn(path, `"${path.at(-1)}" must be an object`);
    for (const [key, rule] of Object.entries(table))
      checkRule(rule, [...path, Array.isArray(table) ? Number(key) : key], repositories);
  }

  function checkRule(rule: unknown, path: DataPath, outer: readonly TextMateRules[]): void {
    if (!isObject(rule) || Array.isArray(rule)) return warn(path, 'a rule must be an object');
    if (path.length > 2 * maxDepth) return error(path, `rules are nested more than ${maxDepth} deep`);
    const hasRepository = isObject(rule.repository) && !rule.match && rule.begin === undefined;
    const repositories = hasRepository ? [...outer, rule.repository as TextMateRules] : outer;
    for (const key of ['include', 'name', 'contentName', 'match', 'begin', 'end', 'while']) {
      const value = rule[key];
      if (value === undefined || value === null) continue;
      if (typeof value !== 'string') error([...path, key], `"${key}" must be a string`);
      else if (key === 'include') checkInclude(value, [...path, key], repositories);
      else if (!/name/i.test(key)) checkPattern(value, [...path, key]);
    }
    if (rule.begin !== undefined && !rule.match && rule.end === undefined && !rule.while)
      warn(path, 'this rule has "begin" but neither "end" nor "while", so it never ends');
    if (rule.patterns !== undefined && !Array.isArray(rule.patterns))
      (path.length === 0 ? error : warn)([...path, 'patterns'], '"patterns" must be a list');
    else checkTable(rule.patterns, [...path, 'patterns'], repositories);
    for (const key of ['repository', ...(path.length === 0 ? ['injections'] : captureTables)])
      checkTable(rule[key], [...path, key], repositories);
  }

  checkRule(file.value, [], []);
}
