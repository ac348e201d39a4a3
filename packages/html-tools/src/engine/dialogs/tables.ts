import { restyle } from '../markup.js';
import { defineForm, type ElementDialog, type Wizard } from './declarations.js';
import { flag, obsolete, text, usual } from './fields.js';

export const table: ElementDialog = {
  element: 'table',
  attributes: {
    ...obsolete({ cellpadding: text('Cell padding'), cellspacing: text('Cell spacing'), border: text('Border') }),
    ...obsolete(usual('align', 'valign', 'bgcolor', 'width')),
    ...usual('class', 'id', 'style'),
    ...obsolete({
      frame: text('Frame', 'void above below hsides vsides lhs rhs box border'),
      rules: text('Rules', 'none groups rows cols all'),
    }),
  },
};

export const tableRow: ElementDialog = {
  element: 'tr',
  attributes: usual('align', 'valign', 'bgcolor', 'class', 'style'),
};

export const tableData: ElementDialog = {
  element: 'td',
  attributes: {
    ...obsolete(usual('width', 'height')),
    colspan: text('Column span'),
    rowspan: text('Row span'),
    ...usual('align', 'valign', 'bgcolor', 'class'),
    ...obsolete({ nowrap: flag('No wrapping') }),
    ...usual('style'),
  },
};

export const tableHeader: ElementDialog = {
  element: 'th',
  attributes: { scope: text('Heads a', 'col row colgroup rowgroup'), ...tableData.attributes },
};

export const tableWizard: Wizard = ({ style }) =>
  defineForm({
    fields: {
      rows: { kind: 'number', label: 'Rows', min: 1, max: 100, default: 2 },
      columns: { kind: 'number', label: 'Columns', min: 1, max: 100, default: 2 },
      oneLine: flag('Each row on one line'),
      indent: flag('Indent'),
    },
    write({ rows, columns, oneLine, indent }) {
      const tab = indent ? '\t' : '';
      const row = oneLine
        ? `${tab}<tr>${'<td></td>'.repeat(columns)}</tr>\n`
        : `<tr>\n${`${tab}<td></td>\n`.repeat(columns)}</tr>\n`;
      return { before: restyle(`<table>\n${row.repeat(rows)}</table>`, style) };
    },
  });
