import { snippet, type Completion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { Tooltip } from '@codemirror/view';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import type { ReferenceEntry, ReferenceGroup, ReferenceNode } from '../engine/model.js';

const entriesOf = (node: ReferenceNode): ReferenceEntry[] =>
  node.kind === 'group' ? node.children.flatMap(entriesOf) : [node];

const textStyles = tagHighlighter([{ tag: [tags.comment, tags.string], class: 'text' }]);

/** Asks by style, which grammars and scanners have in common. */
function isInCommentOrString(state: EditorState, position: number): boolean {
  let isFound = false;
  highlightTree(syntaxTree(state), textStyles, () => (isFound = true), position, position + 1);
  return isFound;
}

function infoOf({ name, signature = name, description }: ReferenceEntry): HTMLElement {
  const info = Object.assign(document.createElement('div'), { className: 'reference-tip' });
  info.append(Object.assign(document.createElement('code'), { textContent: signature }));
  if (description) info.append(Object.assign(document.createElement('p'), { textContent: description }));
  return info;
}

/** Writes a call, with a tab stop for each required parameter. */
function callOf(name: string, { parameters = [] }: ReferenceEntry): NonNullable<Completion['apply']> {
  return (view, completion, from, to) => {
    const stops = parameters
      .filter(({ required }) => required)
      .map(
        (it, index) => `${it.byName === 'always' ? `${it.name}=` : ''}\${${index + 1}:${it.name.replace(/[{}]/g, '')}}`,
      );
    const list = stops.join(', ') || (parameters.length > 0 ? '${1}' : '');
    snippet(`${name}(${list})\${0}`)(view, completion, from, to);
  };
}

/** Where a function is imported or declared, or has its brackets already, only its name is wanted. */
function takesCall(state: EditorState, from: number, to: number): boolean {
  const before = state.sliceDoc(Math.max(state.doc.lineAt(from).from, from - reach), from);
  return !/^\s*(?:from|import|use)\s|\b(?:def|function)\s+$/.test(before) && !/^[\w(]/.test(state.sliceDoc(to, to + 1));
}

/** How far on each side of a position a name is read. */
const reach = 200;

/** The functions and variables of one reference, as completions and tooltips in the text. */
export class ReferenceInText {
  /** By what stands before a name, such as `os.path.`, and then by the name. */
  readonly #entries = new Map<string, Map<string, ReferenceEntry>>();

  constructor(reference: ReferenceGroup) {
    for (const entry of entriesOf(reference)) {
      // A method is called on a value, whose type is not known here.
      if (entry.callee !== undefined) continue;
      const cut = entry.name.lastIndexOf('.') + 1;
      const qualifier = entry.name.slice(0, cut);
      if (!this.#entries.has(qualifier)) this.#entries.set(qualifier, new Map());
      this.#entries.get(qualifier)!.set(entry.name.slice(cut), entry);
    }
  }

  complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
    const { from, entries } = this.#nameBefore(state, pos);
    if (!entries || (from === pos && !explicit) || isInCommentOrString(state, pos - 1)) return null;
    const isCall = takesCall(state, from, pos);
    const options = Array.from(entries, ([label, entry]): Completion => {
      const type = entry.kind === 'function' ? 'function' : undefined;
      return { label, type, info: () => infoOf(entry), ...(type && isCall && { apply: callOf(label, entry) }) };
    });
    return { from, options, validFor: /^\$?\w+$/ };
  }

  tooltipAt(state: EditorState, position: number): Tooltip | null {
    const after = state.sliceDoc(position, position + reach);
    const [, rest, bracket] = /^(\$?\w*)(\s*\()?/.exec(after)!;
    const end = position + rest!.length;
    const { from, entries } = this.#nameBefore(state, end);
    const entry = entries?.get(state.sliceDoc(from, end));
    if (!entry || (entry.kind === 'function' && !bracket) || isInCommentOrString(state, from)) return null;
    return { pos: from, end, create: () => ({ dom: infoOf(entry) }) };
  }

  /** Where the name that ends at `position` starts, and the entries that it can be. A member can be none. */
  #nameBefore(state: EditorState, position: number) {
    const before = state.sliceDoc(Math.max(0, position - reach), position);
    const [, member, qualifier, name] = /(->|::)?([\w.]*\.)?(\$?\w*)$/.exec(before)!;
    // Where no name has a dot, as in PHP, a dot is an operator.
    const isOperator = qualifier !== undefined && this.#entries.size === 1;
    const isMember = member !== undefined && !isOperator;
    const entries = isMember ? undefined : this.#entries.get(isOperator ? '' : (qualifier ?? ''));
    return { from: position - name!.length, entries };
  }
}
