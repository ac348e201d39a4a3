import {
  definitionSource,
  PatternEngine,
  type FaultList,
  type FixedColour,
  type FixedLook,
  type Pattern,
  type PatternNode,
} from '@shoal/highlight/rules';
import { readColour } from './colours.js';
import { readJson } from './json.js';
import { Members } from './members.js';
import { qtDialect } from './qt-pattern.js';

/** Which files a rule file is for. */
export interface LuminaMeta {
  readonly name: string;
  /** Takes a file name without its folder. */
  matchesName(this: void, name: string): boolean;
  /** Takes the first line that is not blank. */
  matchesFirstLine(this: void, line: string): boolean;
}

export interface Format {
  readonly lineWrap: boolean | undefined;
  readonly monospace: boolean;
  readonly tabWidth: number;
  readonly columns: number;
  readonly flagsTrailingSpace: boolean;
}

export interface Rule {
  readonly pattern: Pattern;
  /** Without one, the rule erases what it matches and leaves it free. */
  readonly look: FixedLook | undefined;
}

export interface Region extends Rule {
  /** Without one, the region never closes. */
  readonly end: Pattern | undefined;
}

export interface RuleFile {
  readonly meta: LuminaMeta;
  readonly format: Format;
  readonly engine: PatternEngine;
  readonly rules: readonly Rule[];
  readonly regions: readonly Region[];
}

const maxTabWidth = 256;

export function readRoot(text: string, path: string, faults: FaultList): Members {
  const source = definitionSource(path, text);
  const root = new Members(readJson(source), source, faults);
  for (const key of ['meta', 'format', 'rules']) root.require(key);
  return root;
}

export function readMeta(meta: Members, path: string): LuminaMeta {
  const engine = new PatternEngine(qtDialect);

  function test(listKey: string, regexKey: string, part = (text: string) => text): (text: string) => boolean {
    const list = meta.strings(listKey);
    if (meta.has(listKey)) return (text) => list.includes(part(text));
    const pattern = meta.has(regexKey) ? meta.pattern(regexKey, engine) : undefined;
    return (text) => {
      const line = { text, from: 0, to: text.length, startsLine: true, endsLine: true };
      engine.beginLine(line);
      return pattern?.find(line, 0) ?? false;
    };
  }

  const fitsLine = test('first_line_match', 'first_line_regex');
  return {
    name: meta.get('name', 'string') || path.replace(/^.*\/|\.syntax$/gi, ''),
    matchesName: test('file_suffix', 'file_regex', (name) => name.slice(name.lastIndexOf('.') + 1)),
    matchesFirstLine: (line) => line.trim() !== '' && fitsLine(line.trim().replace(/\s+/g, ' ')),
  };
}

function readFormat(format: Members): Format {
  const tabWidth = Math.trunc(format.get('tab_width', 'number') ?? 0);
  const columns = format.get('columns_per_line', 'number') ?? -1;
  return {
    lineWrap: format.get('line_wrap', 'boolean'),
    monospace: format.get('font_type', 'string') === 'monospace',
    tabWidth: tabWidth > 0 ? Math.min(tabWidth, maxTabWidth) : 8,
    columns: columns < 0 ? Infinity : columns,
    flagsTrailingSpace: format.get('highlight_whitespace_eol', 'boolean') ?? false,
  };
}

function readLook(rule: Members, colors: Readonly<Record<string, string>>): FixedLook | undefined {
  function colour(key: string): FixedColour | undefined {
    const value = rule.get(key, 'string');
    if (value === undefined) return undefined;
    return readColour(value, colors) ?? rule.warn(key, `"${value}" is not colors/NAME, rgb(R,G,B) or #RRGGBB`);
  }
  const weight = rule.get('font_weight', 'string');
  const italic = rule.get('font_style', 'string') === 'italic';
  if (!italic && !['foreground', 'background', 'font_weight'].some((key) => rule.has(key))) return undefined;
  return {
    color: colour('foreground'),
    background: colour('background'),
    bold: weight === 'bold',
    light: weight === 'light',
    italic,
  };
}

/** Each word is a rule of its own. But whole words cannot overlap, so neighbours of that kind are looked up at once. */
function wordPatterns(words: readonly string[]): PatternNode[] {
  const isWhole = (word = ''): boolean => /^\w+$/.test(word);
  const batches: string[][] = [];
  for (const word of words.filter(Boolean)) {
    if (isWhole(word) && isWhole(batches.at(-1)?.[0])) batches.at(-1)!.push(word);
    else batches.push([word]);
  }
  return batches.map((batch) => ({
    kind: 'sequence',
    items: [{ kind: 'boundary' }, { kind: 'words', words: batch }, { kind: 'boundary' }],
  }));
}

export function readRuleFile(
  text: string,
  path: string,
  colors: Readonly<Record<string, string>>,
  faults: FaultList,
): RuleFile {
  const root = readRoot(text, path, faults);
  const engine = new PatternEngine(qtDialect);
  const rules: Rule[] = [];
  const regions: Region[] = [];
  for (const rule of root.objects('rules')) {
    const look = readLook(rule, colors);
    const add = (pattern: Pattern | undefined): unknown => pattern && rules.push({ pattern, look });
    if (rule.has('words')) {
      for (const node of wordPatterns(rule.strings('words'))) add(rule.pattern('words', engine, node));
    } else if (rule.has('regex')) {
      if (rule.get('regex', 'string')) add(rule.pattern('regex', engine));
    } else if (!rule.has('regex_start') || !rule.has('regex_end')) {
      rule.warn('regex_start', 'a rule needs "words", "regex", or both "regex_start" and "regex_end"');
    } else if (rule.get('regex_start', 'string')) {
      const [pattern, end] = [rule.pattern('regex_start', engine), rule.pattern('regex_end', engine)];
      if (pattern) regions.push({ pattern, end, look });
    }
  }
  return {
    meta: readMeta(root.object('meta'), path),
    format: readFormat(root.object('format')),
    engine,
    rules,
    regions,
  };
}
