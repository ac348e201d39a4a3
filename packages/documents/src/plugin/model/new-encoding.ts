import { choicePreference, type Preference } from '@shoal/core';
import { encodings } from '@shoal/text';

export const newEncoding: Preference<string> = choicePreference({
  id: 'documents.newEncoding',
  perFolder: true,
  label: 'Encoding of new files',
  description: 'A page that declares another charset is saved in that.',
  options: Object.entries(encodings).map(([value, label]) => ({ value, label })),
  default: 'utf-8',
});
