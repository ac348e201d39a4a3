import { htmlElementAttributes } from 'html-element-attributes';
import { enumeratedAttributes } from 'html-enumerated-attributes';
import { firstFit, grouped, plainText, supportNotes, webCredit } from './entries.js';
import { packageOf } from './packages.js';

const types = {
  Document: /^(html|head|title|base|link|meta|style|body)$/,
  Sections: /^(article|section|nav|aside|h[1-6]|hgroup|header|footer|address|main|search)$/,
  Blocks: /^(p|hr|pre|blockquote|figure|figcaption|div)$/,
  Lists: /^(ol|ul|li|dl|dt|dd|menu)$/,
  Text: /^(a|em|strong|small|[sqibu]|cite|dfn|abbr|ruby|r[btp]|time|data|code|var|samp|kbd|su[bp]|mark|bd[io]|span|w?br|ins|del)$/,
  'Images and media': /^(picture|img|iframe|fencedframe|embed|object|param|video|audio|source|track|map|area)$/,
  Tables: /^(table|caption|col(group)?|t(body|head|foot|[rdh]))$/,
  Forms:
    /^(form|label|input|button|select(edcontent)?|datalist|opt(group|ion)|textarea|output|progress|meter|fieldset|legend)$/,
  Interactive: /^(details|summary|dialog)$/,
  Scripting: /^((no)?script|template|canvas|slot)$/,
};
const sharedSections = { Events: /^on/, ARIA: /^(aria-|role$)/, 'Global attributes': /^/ };

/** The keywords that the HTML standard lists for an attribute of a tag, or of every tag. */
function keywordsOf(attribute, tag) {
  const { states = [] } =
    [enumeratedAttributes[attribute] ?? []]
      .flat()
      .find(({ selector }) => selector?.split(/, */).includes(tag) ?? true) ?? {};
  return attribute === 'charset' ? ['utf-8'] : states.flat().filter(Boolean);
}

/** The tags, and apart from them the attributes that they all share. */
export function html() {
  const source = packageOf('@vscode/web-custom-data');
  const { tags, globalAttributes, valueSets } = JSON.parse(source.read('data/browsers.html-data.json'));

  function parameterOf({ name, description, valueSet }, tag) {
    const listed = valueSets.find((set) => set.name === valueSet)?.values.map((value) => value.name);
    const values = listed ?? keywordsOf(name, tag);
    const flag = valueSet === 'v' || undefined;
    return { name, description: plainText(description), flag, values: flag || !values.length ? undefined : values };
  }

  function entryOf(tag) {
    // A few attributes are listed twice, once without their description.
    const own = new Map();
    for (const attribute of tag.attributes) own.set(attribute.name, { ...attribute, ...own.get(attribute.name) });
    const further = (htmlElementAttributes[tag.name] ?? []).filter((name) => !own.has(name));
    return {
      kind: 'tag',
      name: tag.name,
      description: plainText(tag.description),
      empty: tag.void || undefined,
      parameters: [
        ...Array.from(own.values(), (attribute) => parameterOf(attribute, tag.name)),
        ...further.map((name) => ({ ...parameterOf({ name }, tag.name), section: 'Rare and obsolete attributes' })),
      ],
      notes: supportNotes(tag),
      url: tag.references?.[0]?.url,
    };
  }

  const shared = globalAttributes.map((attribute) => ({
    ...parameterOf(attribute),
    section: firstFit(sharedSections, attribute.name),
  }));
  const helpers = ['html-element-attributes', 'html-enumerated-attributes'];
  return {
    shared: ['Global attributes', 'Events', 'ARIA'].flatMap((name) => shared.filter(({ section }) => section === name)),
    reference: {
      kind: 'group',
      name: 'HTML',
      description: 'The elements of HTML, with their attributes and values.',
      credit: `${webCredit} Further attributes and values are from ${helpers.join(' and ')} by Titus Wormer (MIT).`,
      notes: [source, ...helpers.map(packageOf)].map(({ credit }) => credit()),
      children: grouped(tags.map(entryOf), ({ name }) => firstFit(types, name)),
    },
  };
}
