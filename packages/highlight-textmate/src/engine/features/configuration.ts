import { EditorState, type Extension } from '@codemirror/state';
import { fromJavaScript, lineTest, type LineTest } from '../patterns/line-test.js';
import { isObject, isWithin, stringsIn } from '../reading/grammar.js';
import { scopesAt } from './scopes-at.js';

/** A regular expression of JavaScript. */
type Expression = string | { readonly pattern: string; readonly flags?: string };

/** What Shoal uses of VS Code's `language-configuration.json`. A member of the wrong type is passed over. */
export interface LanguageConfiguration {
  readonly comments?: {
    readonly lineComment?: string | { readonly comment: string };
    readonly blockComment?: readonly string[];
  };
  readonly brackets?: readonly (readonly string[])[];
  readonly autoClosingPairs?: readonly (readonly string[] | { readonly open: string; readonly close: string })[];
  readonly indentationRules?: {
    readonly increaseIndentPattern?: Expression;
    readonly decreaseIndentPattern?: Expression;
    readonly indentNextLinePattern?: Expression;
  };
  readonly onEnterRules?: readonly {
    readonly beforeText: Expression;
    readonly afterText?: Expression;
    readonly previousLineText?: Expression;
    readonly action: { readonly indent: string };
  }[];
  readonly folding?: { readonly markers?: { readonly start: Expression; readonly end: Expression } };
}

/** These patterns come from users' files too, so the built-in `RegExp` does not run them. */
export function testOf(expression: Expression | undefined): LineTest | undefined {
  const { pattern, flags = '' } = isObject(expression) ? expression : { pattern: expression };
  if (typeof pattern !== 'string' || pattern === '') return undefined;
  return lineTest((/i/.test(flags) ? '(?i)' : '') + fromJavaScript(pattern));
}

/** The sound ones of a list of opening and closing texts. */
export function pairsIn(list: unknown): [open: string, close: string][] {
  return (Array.isArray(list) ? list : []).flatMap((pair) => {
    const [open, close] = stringsIn(Array.isArray(pair) ? pair : [pair?.open, pair?.close]);
    return open && close ? [[open, close]] : [];
  });
}

/** CodeMirror closes these, and any sign that closes itself. */
const closable = ['()', '[]', '{}', '<>'];

export function pairData({ autoClosingPairs }: LanguageConfiguration): Record<string, unknown> {
  if (!Array.isArray(autoClosingPairs)) return {};
  const pairs = pairsIn(autoClosingPairs).filter(
    ([open, close]) => closable.includes(open + close) || (open === close && /^(\W)(\1\1)?$/.test(open)),
  );
  return { closeBrackets: { brackets: pairs.map(([open]) => open) } };
}

function commentTokensOf({ comments }: LanguageConfiguration): object | undefined {
  const line = isObject(comments?.lineComment) ? comments.lineComment.comment : comments?.lineComment;
  const [block] = pairsIn([comments?.blockComment]);
  const hasLine = typeof line === 'string' && line !== '';
  if (!hasLine && !block) return undefined;
  return { ...(hasLine && { line }), ...(block && { block: { open: block[0], close: block[1] } }) };
}

/** Inside an embedded language, comments are written as in that language. */
export function commentSupport(
  own: LanguageConfiguration,
  embedded: Readonly<Record<string, LanguageConfiguration | undefined>>,
): Extension {
  const scopeNames = Object.keys(embedded).sort((a, b) => b.length - a.length);
  function tokensAt(state: EditorState, position: number): object | undefined {
    // The outermost scope is the language's own, though it may read like another's.
    for (const scope of scopeNames.length > 0 ? scopesAt(state, position).slice(1).toReversed() : []) {
      const name = scopeNames.find((candidate) => isWithin(scope, candidate));
      const tokens = name !== undefined && commentTokensOf(embedded[name] ?? {});
      if (tokens) return tokens;
    }
    return commentTokensOf(own);
  }
  // A getter, since this is called whatever language data is asked for.
  return EditorState.languageData.of((state, position) => [
    {
      get commentTokens() {
        return tokensAt(state, position) ?? {};
      },
    },
  ]);
}
