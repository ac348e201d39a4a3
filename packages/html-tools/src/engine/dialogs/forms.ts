import { escapeValue } from '../markup.js';
import type { AttributeField, DialogValues, ElementDialog } from './declarations.js';
import { events, flag, holding, text, usual } from './fields.js';

const phpString = (value: unknown): string => `'${(value as string).replace(/['\\]/g, '\\$&')}'`;

/** PHP posts `a[b]` as `$_POST['a']['b']`, `a[]` as a list, and `a.b` as `a_b`. */
function posted(name: unknown): string {
  const [first, ...keys] = (name as string).replace(/\[\]$/, '').split(/\]?\[|\]$/);
  const path = [first!.replace(/[. ]/g, '_'), ...keys.filter(Boolean)];
  return `$_POST${path.map((key) => `[${phpString(key)}]`).join('')}`;
}

const echoPosted = ({ name }: DialogValues): string => `<?php echo htmlspecialchars(${posted(name)} ?? ''); ?>`;

const checkIfPosted = ({ name, value }: DialogValues): string =>
  `<?php if (in_array(${phpString(value || 'on')}, (array) (${posted(name)} ?? []), true)) echo 'checked="checked"'; ?>`;

const value = text('Value', undefined, { php: echoPosted });

export const form: ElementDialog = {
  element: 'form',
  attributes: {
    action: holding('url', 'Action'),
    method: text('Method', 'get post'),
    enctype: text('Encoding type', 'application/x-www-form-urlencoded multipart/form-data text/plain'),
    ...usual('target'),
  },
};

const inputTypes =
  'text email password number tel url search date time datetime-local month week color range checkbox radio file hidden submit reset button image';

const forTypes = (field: AttributeField, types: RegExp): AttributeField => ({
  ...field,
  omit: ({ type }) => !types.test((type as string).toLowerCase()),
});

const inputOf = (type: string): ElementDialog => ({
  element: 'input',
  attributes: {
    type: text('Type', inputTypes, { default: type }),
    ...usual('name'),
    value,
    placeholder: forTypes(text('Placeholder'), /^(?:text|password|email|search|tel|url|number|)$/),
    required: forTypes(flag('Required'), /^(?!(?:hidden|submit|reset|button|image|range|color)$)/),
    autocomplete: text('Autocomplete', 'off name email tel username current-password new-password postal-code'),
    checked: forTypes(flag('Checked (radio button or check box)'), /^(?:radio|checkbox)$/),
    size: forTypes(text('Size'), /^(?!hidden$)/),
    maxlength: forTypes(
      text('Maximum length', undefined, { placeholder: 'For text only' }),
      /^(?:text|password|email|search|tel|url|)$/,
    ),
    accept: forTypes(text('Accept', 'image/* audio/* video/* .pdf', { placeholder: 'For files only' }), /^file$/),
    ...usual('class', 'id', 'style'),
    ...events('focus blur select change'),
  },
  custom: { php: checkIfPosted },
});

export const input: ElementDialog = inputOf('');
export const inputButton: ElementDialog = inputOf('submit');
export const inputText: ElementDialog = inputOf('text');
export const inputHidden: ElementDialog = inputOf('hidden');
export const inputRadio: ElementDialog = inputOf('radio');
export const inputCheckBox: ElementDialog = inputOf('checkbox');

export const textarea: ElementDialog = {
  element: 'textarea',
  attributes: {
    ...usual('name'),
    rows: text('Rows'),
    cols: text('Columns'),
    placeholder: text('Placeholder'),
    required: flag('Required'),
  },
  options: { text: text('Text', undefined, { php: echoPosted }) },
  content: (values) => ({ before: escapeValue(values.text as string, '') }),
};

export const select: ElementDialog = {
  element: 'select',
  attributes: { ...usual('name'), size: text('Size'), multiple: flag('Multiple choice'), required: flag('Required') },
};

export const option: ElementDialog = {
  element: 'option',
  attributes: { ...usual('value', 'label'), selected: flag('Selected') },
  custom: false,
};

export const optionGroup: ElementDialog = { element: 'optgroup', attributes: usual('label'), custom: false };

export const button: ElementDialog = {
  element: 'button',
  attributes: { ...usual('name'), value, type: text('Type', 'submit reset button') },
};
