import type { ChoiceField } from '@shoal/core';
import type { ReplaceSnippet } from '../engine/model.js';

/** The field for where a replacement acts. */
export const scopeField: ChoiceField<ReplaceSnippet['scope']> = {
  kind: 'choice',
  label: 'Scope',
  options: [
    { value: 'document', label: 'Whole document' },
    { value: 'cursor', label: 'From the cursor' },
    { value: 'selection', label: 'Selection' },
    { value: 'all', label: 'All open files' },
  ],
};
