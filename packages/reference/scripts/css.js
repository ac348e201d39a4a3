import { firstFit, grouped, plainText, supportNotes, webCredit } from './entries.js';
import { packageOf } from './packages.js';

const types = {
  'Vendor prefixes': /^-/,
  'Animation and transforms':
    /^(animation|transition|transform|translate|rotate|scale|perspective|backface|offset|motion|timeline|view-|will-change)/,
  'Backgrounds and colours': /^(background|color|opacity|accent|.*blend-mode|forced-color|print-color)/,
  'Borders and outlines': /^(border|outline|corner|box-shadow)/,
  'Box and size':
    /^(margin|padding|(m(in|ax)-)?(width|height|(block|inline)-size)|box-|aspect|overflow(?!-wrap)|resize)/,
  'Flex and grid': /^(flex|grid|align-|justify|place-|order|(row-|column-)?gap)/,
  Fonts: /^(font|src$|unicode-range|.*-override$)/,
  'Images, masks and filters': /^(image|object|mask|clip|(backdrop-)?filter|shape-(?!rendering))/,
  'Layout and position':
    /^(display|position|top|right|bottom|left|inset|float|clear|z-index|visibility|anchor|contain|column|vertical-align)/,
  'Lists, counters and tables': /^(list|counter|content$|quotes|table|caption|empty-cells)/,
  Pages: /^(page|break|orphans|widows|size$|bleed|marks)/,
  'Scrolling and interaction': /^((over)?scroll|cursor|caret|pointer|touch|user|nav-|appearance)/,
  SVG: /^(fill|stroke|marker|stop|flood|lighting|paint|vector|glyph|shape-rendering|dominant|[cr]?[xy]$|[dr]$)/,
  Text: /^(text|line|letter|word|white|hyphen|hanging|initial-letter|tab-size|direction|writing|unicode-bidi|ruby|overflow-wrap)/,
};

const entryOf = (item) => ({
  kind: 'other',
  name: item.name,
  description: plainText(item.description),
  notes: [...(item.status ? [{ title: 'Status', text: item.status }] : []), ...supportNotes(item)],
  url: item.references?.[0]?.url,
});

function propertyOf(property) {
  const { name, syntax, values = [] } = property;
  const keywords = syntax?.replace(/<[^>]*>+/g, ' ').match(/\b[a-z][a-z-]*(?![\w(-])/g) ?? [];
  const explained = values.filter(({ description }) => description);
  const value = {
    name: 'value',
    required: true,
    values: [...new Set([...values.map((known) => known.name), ...keywords, 'inherit', 'initial', 'revert', 'unset'])],
    description: explained.map((known) => `${known.name}: ${plainText(known.description)}`).join('\n') || undefined,
  };
  return { ...entryOf(property), kind: 'property', signature: syntax && `${name}: ${syntax}`, parameters: [value] };
}

export function css() {
  const source = packageOf('@vscode/web-custom-data');
  const data = JSON.parse(source.read('data/browsers.css-data.json'));
  const others = { 'At-rules': 'atDirectives', 'Pseudo-classes': 'pseudoClasses', 'Pseudo-elements': 'pseudoElements' };
  return {
    kind: 'group',
    name: 'CSS',
    description: 'The properties, at-rules and selectors of CSS.',
    credit: webCredit,
    notes: [source.credit()],
    children: [
      ...grouped(data.properties.map(propertyOf), ({ name }) => firstFit(types, name)),
      ...Object.entries(others).flatMap(([name, key]) => grouped(data[key].map(entryOf), () => name)),
    ],
  };
}
