import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { phpLanguage } from '@codemirror/lang-php';
import { syntaxTree } from '@codemirror/language';
import { namesInOtherDocuments, sharedNamesOf } from './names.js';

const keywords: readonly Completion[] = `abstract and array as break callable case catch class clone const continue
  declare default do echo else elseif enddeclare endfor endforeach endif endswitch endwhile enum exit extends false final
  finally fn for foreach function global goto if implements include include_once instanceof insteadof interface list match
  namespace new null or parent print private protected public readonly require require_once return self static switch
  throw trait true try use var while xor yield __CLASS__ __DIR__ __FILE__ __FUNCTION__ __LINE__ __METHOD__ __NAMESPACE__
  bool float int iterable mixed never object string void`
  .split(/\s+/)
  .map((label) => ({ label, type: 'keyword' }));

/** How far on each side of the cursor variables are looked for. */
const reach = 100_000;

function variablesAround({ state, pos }: CompletionContext, typedAt: number): Completion[] {
  const start = Math.max(0, pos - reach);
  const found = [...state.sliceDoc(start, pos + reach).matchAll(/\$[\p{L}_][\p{L}\d_]*/gu)];
  const names = new Set(found.flatMap(({ 0: name, index }) => (start + index === typedAt ? [] : name)));
  return Array.from(names, (label) => ({ label, type: 'variable' }));
}

/** Completes PHP's keywords, the variables of the document, and the functions and classes of all open documents. */
export function completePhp(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const word = context.matchBefore(/\$?[\p{L}\d_]*/u)!;
  const { name } = syntaxTree(state).resolveInner(pos, -1);
  if ((word.text === '' && !explicit) || /Comment|String|Text|PhpOpen|Integer|Float/.test(name)) return null;
  if (word.text.startsWith('$'))
    return { from: word.from, options: variablesAround(context, word.from), validFor: /^\$[\p{L}\d_]*$/u };
  const isMember = state.sliceDoc(word.from - 2, word.from) === '->';
  const options = [
    ...(isMember ? [] : keywords),
    ...sharedNamesOf(state, phpLanguage).filter(({ label }) => label !== word.text),
    ...namesInOtherDocuments(state, phpLanguage),
  ];
  return { from: word.from, options, validFor: /^[\p{L}\d_]*$/u };
}
