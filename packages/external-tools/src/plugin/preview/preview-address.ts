import { textPreference, type Preference } from '@shoal/core';

export const previewAddress: Preference<string> = textPreference({
  id: 'preview.address',
  perFolder: true,
  label: 'Preview address',
  description: 'Where a server of your own shows the site root. PHP and other server pages are previewed there.',
  placeholder: 'http://localhost/site/',
  default: '',
});
