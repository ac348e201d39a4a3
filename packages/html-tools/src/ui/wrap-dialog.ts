import { snippet } from '@codemirror/autocomplete';
import { messageOf, type Dialogs, type TextDocument } from '@shoal/core';
import type { Dialect } from '@shoal/xml/markup';
import { rangeToWrap, wrapped } from '../engine/emmet/emmet.js';
import type { Syntax } from '../engine/emmet/expand.js';

/** Asks for an abbreviation, and puts the selection inside what it stands for. */
export async function askAndWrap(
  document: TextDocument,
  dialogs: Dialogs,
  syntax: Syntax,
  dialect: Dialect,
): Promise<void> {
  const { state } = document;
  const range = rangeToWrap(state, dialect);
  function attempt(abbreviation: string): { preview: string; template?: string; fault?: string } {
    if (abbreviation.trim() === '') return { preview: '', fault: 'Type an abbreviation, such as div.note or ul>li*.' };
    try {
      return wrapped(state, range, abbreviation.trim(), syntax);
    } catch (error) {
      return { preview: '', fault: `That is no abbreviation: ${messageOf(error).split('\n')[0]}` };
    }
  }
  const answer = await dialogs.form({
    title: 'Wrap with an abbreviation',
    fields: { abbreviation: { kind: 'text', label: 'Abbreviation' } },
    submitLabel: 'Wrap',
    preview: ({ abbreviation }) => attempt(abbreviation).preview.slice(0, 2000),
    validate: ({ abbreviation }) => attempt(abbreviation).fault,
  });
  const template = answer && attempt(answer.abbreviation).template;
  if (!template) return;
  if (document.state.doc !== state.doc)
    throw new Error(`${document.name} has changed meanwhile, so nothing was wrapped.`);
  snippet(template)(document, null, range.from, range.to);
}
