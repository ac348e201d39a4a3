import { percentEncode } from '@shoal/text';
import { skipCode } from '@shoal/xml/markup';
import { cased, insertionOf, startTag } from '../markup.js';
import { formatTimestamp } from '../meta-tags.js';
import { defineForm, type Wizard } from './declarations.js';
import { color, flag, text } from './fields.js';

/** Changes all of a value but its blocks of code. */
function outsideCode(value: string, change: (text: string) => string): string {
  const from = value.search(/<[?%]/);
  const to = from < 0 ? Infinity : skipCode(value, from);
  if (to > value.length) return change(value);
  return change(value.slice(0, from)) + value.slice(from, to) + outsideCode(value.slice(to), change);
}

const encodeAddresses = (list: string): string =>
  outsideCode(list, (part) =>
    part
      .replace(/\s*,\s*/g, ',')
      .replace(/&#?\w+;|[\s"#%&<>?]/g, (found) => (found.length > 1 ? found : percentEncode(found))),
  );
const encodeWords = (words: string): string =>
  outsideCode(words, (part) => percentEncode(part.replaceAll('\n', '\r\n')));

export const email: Wizard = ({ style }) =>
  defineForm({
    fields: {
      to: text('To'),
      cc: text('Copy to'),
      bcc: text('Blind copy to'),
      subject: text('Subject'),
      body: text('Body', undefined, { lines: 3 }),
    },
    write({ to, cc, bcc, subject, body }) {
      const parts = {
        cc: encodeAddresses(cc),
        bcc: encodeAddresses(bcc),
        subject: encodeWords(subject),
        body: encodeWords(body),
      };
      const query = Object.entries(parts).flatMap(([name, value]) => (value ? `${name}=${value}` : []));
      const href = `mailto:${encodeAddresses(to)}${query.length > 0 ? '?' : ''}${query.join('&amp;')}`;
      return { before: startTag('a', { href }, style), after: `</${cased('a', style)}>` };
    },
  });

export const quickList: Wizard = ({ style }) =>
  defineForm({
    fields: {
      rows: { kind: 'number', label: 'Rows', min: 1, max: 500, default: 3 },
      list: {
        kind: 'choice',
        label: 'Kind',
        options: [
          { value: 'ul', label: 'Unordered' },
          { value: 'ol', label: 'Ordered' },
        ],
      },
    },
    write: ({ rows, list }) => insertionOf(`<${list}>${'\n\t<li></li>'.repeat(rows)}\n‸</${list}>`, style),
  });

export const hexColor: RegExp = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

export const selectColor: Wizard = ({ selection }) => {
  const replaces = hexColor.test(selection);
  return defineForm({
    fields: { color: { ...color('Colour'), default: replaces ? selection : '#000000' } },
    write: (values) => ({ before: hexColor.test(values.color) ? values.color.toUpperCase() : values.color, replaces }),
  });
};

export const insertTime: Wizard = ({ now }) => {
  const [weekday, month] = now.toDateString().split(' ');
  const day = String(now.getDate()).padStart(2);
  const forms = {
    time: ['Time', `${now.getHours()}:${now.getMinutes()}:${now.getSeconds()}`],
    date: ['Date', `${now.getDate()}/${now.getMonth() + 1}/${now.getFullYear()}`],
    weekday: ['Weekday', now.toLocaleDateString(undefined, { weekday: 'long' })],
    unixTime: ['Unix time', String(Math.floor(now.getTime() / 1000))],
    unixDate: ['Unix date string', `${weekday} ${month} ${day} ${now.toTimeString().slice(0, 8)} ${now.getFullYear()}`],
    iso: ['ISO 8601', formatTimestamp(now)],
  } as const;
  const rows = Object.entries(forms);
  return {
    fields: Object.fromEntries(rows.map(([name, [label, value]]) => [name, { ...flag(label), description: value }])),
    write: (values) => ({ before: rows.map(([name, [, value]]) => (values[name] ? `${value} ` : '')).join('') }),
  };
};
