import { EditorState, type Transaction } from '@codemirror/state';
import { describeReplaced, replaceInDocuments } from '@shoal/search';
import { replacementOf, templateOf } from './apply.js';
import type { InsertSnippet, ReplaceSnippet, Snippet } from './model.js';

function slot(text: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className: 'snippet-slot', textContent: text });
}

function joined(parts: readonly (string | Node)[]): Node {
  const fragment = document.createDocumentFragment();
  fragment.append(...parts);
  return fragment;
}

const namesOf = ({ parameters }: Snippet): string[] => parameters.map(({ name }, index) => name || `%${index}`);

function previewInsert(snippet: InsertSnippet): Node {
  const draw = (text: string) =>
    templateOf(text, namesOf(snippet)).map((part) => (typeof part === 'string' ? part : slot(part.value)));
  return joined([...draw(snippet.before), slot('cursor or selection'), ...draw(snippet.after)]);
}

async function previewReplace(snippet: ReplaceSnippet, sample: string, signal: AbortSignal): Promise<Node> {
  const trial = {
    state: EditorState.create({ doc: sample }),
    dispatch: (transaction: Transaction): void => void (trial.state = transaction.state),
  };
  const replaced = await replaceInDocuments([trial], replacementOf(snippet, namesOf(snippet)), { signal });
  const note = snippet.parameters.length > 0 ? ', with each parameter’s name as its value' : '';
  return joined([slot(describeReplaced(replaced) + note), '\n', trial.state.doc.toString()]);
}

/** Shows what a snippet would do. Each call stops the one before, whose pattern may have run away. */
export function previewer(): (snippet: Snippet, sample: string) => Node | Promise<Node> {
  let running: AbortController | undefined;
  return (snippet, sample) => {
    if (snippet.kind === 'insert') return previewInsert(snippet);
    running?.abort();
    return previewReplace(snippet, sample, (running = new AbortController()).signal);
  };
}
