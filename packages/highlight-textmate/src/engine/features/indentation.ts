import { indentService, type IndentContext } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import type { LineTest } from '../patterns/line-test.js';
import { pairsIn, testOf, type LanguageConfiguration } from './configuration.js';

const levelsByAction: Readonly<Record<string, number>> = { indent: 1, indentOutdent: 1, outdent: -1 };

/** The last line before a position that is not blank. At a simulated break, that may be the part before the break. */
function lineBefore(context: IndentContext, position: number): { text: string; from: number } | undefined {
  for (let end = position, passed = 0; end >= 0 && passed < 100; passed++) {
    const line = context.lineAt(end, -1);
    if (/\S/.test(line.text)) return line;
    end = line.from - 1;
  }
  return undefined;
}

/** Indents a line by the one before it, as the configuration's patterns and brackets say. */
export function indentation(configuration: LanguageConfiguration): { service: Extension; indentOnInput: LineTest } {
  const { indentationRules: rules, onEnterRules } = configuration;
  const [increase, decrease, nextOnly] = [
    rules?.increaseIndentPattern,
    rules?.decreaseIndentPattern,
    rules?.indentNextLinePattern,
  ].map(testOf);
  const brackets = pairsIn(configuration.brackets).filter(([open]) => /^\W/.test(open));
  const onEnter = (Array.isArray(onEnterRules) ? onEnterRules : []).slice(0, 100).map((rule) => ({
    tests: [rule?.beforeText, rule?.afterText, rule?.previousLineText].map(testOf),
    action: String(rule?.action?.indent),
  }));

  const opens = (text: string): boolean =>
    increase?.test(text) || brackets.some(([open]) => text.trimEnd().endsWith(open));
  const closes = (text: string): boolean =>
    decrease?.test(text) || brackets.some(([, close]) => text.trimStart().startsWith(close));

  function indent(context: IndentContext, position: number): number | null {
    const isBreak = context.simulatedBreak === position;
    const { text, from } = context.lineAt(position, 1);
    // Without patterns a line's own depth is not known, so only a new line or a closing bracket is moved.
    if (!isBreak && !increase && !closes(text)) return null;
    const above = lineBefore(context, isBreak ? position : from - 1);
    if (!above) return null;
    const further = lineBefore(context, above.from - 1)?.text ?? '';
    const texts = [above.text, text, further];
    const rule =
      isBreak &&
      onEnter.find(({ tests }) => tests[0] && tests.every((each, index) => each?.test(texts[index]!) ?? true));
    const isSingle = (line: string): boolean => Boolean(nextOnly?.test(line)) && !opens(line);
    const levels = rule
      ? rule.action === 'indentOutdent' && text.trim() !== ''
        ? 0
        : (levelsByAction[rule.action] ?? 0)
      : Number(opens(above.text) || isSingle(above.text)) -
        Number(closes(text)) -
        Number(isSingle(further) && !opens(above.text));
    return Math.max(0, context.lineIndent(above.from, -1) + levels * context.unit);
  }

  // A line moves when what is typed has just made it a closing one.
  const test = (typed: string): boolean => closes(typed) && !closes(typed.slice(0, -1));
  return { service: indentService.of(indent), indentOnInput: { test } };
}
