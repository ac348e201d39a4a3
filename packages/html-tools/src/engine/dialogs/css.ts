import { parseRules, writeRules, type StyleRow } from './css-rules.js';
import { keywordsByProperty, lineStyles, selectors } from './css-vocabulary.js';
import { defineForm, type MarkupForm, type Wizard } from './declarations.js';
import { color, text } from './fields.js';

const emptyRow: StyleRow = { selector: '', property: '', value: '' };

/** The style builder, filled from `css`. For a style attribute it has no selectors. */
export function styleForm(css: string, withSelectors: boolean): MarkupForm {
  const parsed = parseRules(css);
  let shown = parsed;
  const value = {
    ...text('Value'),
    // A column has one list for all its rows, so it offers the keywords of all the properties in use.
    get suggestions() {
      return [...new Set(shown.flatMap(({ property }) => keywordsByProperty.get(property) ?? [])), 'inherit'];
    },
  };
  const columns = {
    ...(withSelectors && { selector: text('Selector', selectors) }),
    property: text('Property', [...keywordsByProperty.keys()].sort().join(' ')),
    value,
  };
  return {
    fields: {
      rows: { kind: 'list', label: 'Declarations', columns, default: (parsed[0] ? parsed : [emptyRow]) as never },
    },
    write(values) {
      shown = (values.rows as readonly Partial<StyleRow>[]).map((row) => ({ ...emptyRow, ...row }));
      return { before: writeRules(shown), replaces: true };
    },
  };
}

export const createStyle: Wizard = ({ selection }) => styleForm(selection, true);

export const columns: Wizard = () =>
  defineForm({
    fields: {
      count: text('Number of columns', 'auto 2 3 4', { default: '2' }),
      width: text('Column width', 'auto 12em 200px'),
      gap: text('Gap', 'normal 1em 20px'),
      ruleWidth: text('Rule width', 'thin medium thick 1px'),
      ruleStyle: text('Rule style', lineStyles),
      ruleColor: color('Rule colour'),
    },
    write({ count, width, gap, ruleWidth, ruleStyle, ruleColor }) {
      const withUnit = (length: string): string => (Number(length) ? `${length}px` : length);
      const rule = [withUnit(ruleWidth), ruleStyle, ruleColor].filter(Boolean).join(' ');
      const declarations = Object.entries({ count, width: withUnit(width), gap: withUnit(gap), rule });
      return { before: declarations.map(([name, value]) => value && `column-${name}: ${value};\n`).join('') };
    },
  });
