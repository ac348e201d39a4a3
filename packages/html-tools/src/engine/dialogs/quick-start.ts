import { escapeValue, restyle, startTag, type MarkupStyle } from '../markup.js';
import { formatTimestamp, generator } from '../meta-tags.js';
import { defineForm, type DialogContext, type Wizard } from './declarations.js';
import { flag, mediaTypes, text } from './fields.js';

const w3c = (root: string, id: string, path: string): string =>
  `<!DOCTYPE ${root} PUBLIC "-//W3C//DTD ${id}//EN" "http://www.w3.org/TR/${path}.dtd">`;

export const doctypes: Readonly<Record<string, string>> = {
  'HTML 5': '<!DOCTYPE html>',
  'HTML 4.01 Strict': w3c('HTML', 'HTML 4.01', 'html4/strict'),
  'HTML 4.01 Transitional': w3c('HTML', 'HTML 4.01 Transitional', 'html4/loose'),
  'HTML 4.01 Frameset': w3c('HTML', 'HTML 4.01 Frameset', 'html4/frameset'),
  'XHTML 1.0 Strict': w3c('html', 'XHTML 1.0 Strict', 'xhtml1/DTD/xhtml1-strict'),
  'XHTML 1.0 Transitional': w3c('html', 'XHTML 1.0 Transitional', 'xhtml1/DTD/xhtml1-transitional'),
  'XHTML 1.0 Frameset': w3c('html', 'XHTML 1.0 Frameset', 'xhtml1/DTD/xhtml1-frameset'),
  'XHTML 1.1': w3c('html', 'XHTML 1.1', 'xhtml11/DTD/xhtml11'),
};

const newFileEncoding = 'UTF-8';

function metaTags({ author, now }: DialogContext) {
  const row = (attribute: 'name' | 'http-equiv', name: string, content: string, use = true) => ({
    use,
    attribute,
    name,
    content,
  });
  return [
    row('name', 'generator', generator),
    row('name', 'author', author),
    row('name', 'date', formatTimestamp(now)),
    row('name', 'copyright', ''),
    row('name', 'keywords', ''),
    row('name', 'description', ''),
    row('name', 'robots', 'noindex, nofollow', false),
    row('http-equiv', 'content-type', `text/html; charset=${newFileEncoding}`),
    row('http-equiv', 'content-type', `application/xhtml+xml; charset=${newFileEncoding}`, false),
    row('http-equiv', 'content-style-type', 'text/css', false),
    row('http-equiv', 'expires', '0', false),
    row('http-equiv', 'refresh', '5; url=', false),
  ];
}

function styleSheet(how: string, href: string, media: string, title: string, style: MarkupStyle): string {
  if (how === 'Linked') {
    const optional = { media: media || undefined, title: title || undefined };
    return startTag('link', { href, rel: 'stylesheet', type: 'text/css', ...optional }, style);
  }
  const url = href.replace(/[\s"'()<\\]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);
  const rule = `@import url(${/<[?%]/.test(href) ? href : url})${media && ` ${media}`};`;
  return `${restyle('<style type="text/css">', style)}\n${rule}\n${restyle('</style>', style)}`;
}

export const quickStart: Wizard = (context) =>
  defineForm({
    fields: {
      title: text('Title'),
      dtd: {
        kind: 'choice',
        label: 'Document type',
        options: Object.keys(doctypes),
        default: context.style.xhtml ? 'XHTML 1.0 Strict' : 'HTML 5',
      },
      newDocument: flag('Open in a new document'),
      sheet: text('Style sheet', undefined, { holds: 'url', section: 'Style' }),
      sheetUse: { kind: 'choice', label: 'Use', options: ['Linked', 'Imported'], section: 'Style' },
      sheetMedia: text('Media', mediaTypes, { section: 'Style' }),
      sheetTitle: text('Name of the style', undefined, { section: 'Style' }),
      styleArea: { ...flag('Add an empty style area'), section: 'Style' },
      script: text('Script source', undefined, { holds: 'url', section: 'Script' }),
      scriptArea: { ...flag('Add an empty script area'), section: 'Script' },
      metaTags: {
        kind: 'list',
        label: 'Meta tags',
        default: metaTags(context),
        columns: {
          use: { ...flag('Write'), default: true },
          attribute: { kind: 'choice', label: 'Kind', options: ['name', 'http-equiv'] },
          name: text('Name'),
          content: text('Content'),
        },
      },
    },
    write({
      title,
      dtd,
      newDocument,
      sheet,
      sheetUse,
      sheetMedia,
      sheetTitle,
      styleArea,
      script,
      scriptArea,
      metaTags,
    }) {
      const isXml = dtd.startsWith('XHTML');
      const xhtml = isXml || (dtd === 'HTML 5' && context.style.xhtml);
      const style = { ...context.style, xhtml, lowerCase: xhtml || context.style.lowerCase };
      const fixed = (markup: string): string => restyle(markup, style);
      const encoding = newDocument ? newFileEncoding : context.encoding.toUpperCase();
      const namespace = { xmlns: 'http://www.w3.org/1999/xhtml', 'xml:lang': 'en', lang: dtd !== 'XHTML 1.1' && 'en' };
      const main = dtd.endsWith('Frameset') ? 'frameset' : 'body';
      const lines = [
        isXml && `<?xml version="1.0" encoding="${encoding}"?>`,
        doctypes[dtd],
        startTag('html', isXml ? namespace : {}, style),
        fixed('<head>\n<title>') + escapeValue(title, '') + fixed('</title>'),
        ...metaTags.map(({ use, attribute, name, content }) => {
          const declared = content.replace(`charset=${newFileEncoding}`, `charset=${encoding}`);
          return use && name && startTag('meta', { [attribute]: name, content: declared }, style);
        }),
        sheet && styleSheet(sheetUse, sheet, sheetMedia, sheetTitle, style),
        styleArea && fixed('<style>\n\n</style>'),
        script && startTag('script', { type: 'text/javascript', src: script }, style) + fixed('</script>'),
        scriptArea && fixed('<script type="text/javascript">\n<!--\n\n// -->\n</script>'),
        fixed(`</head>\n<${main}>\n`),
      ];
      const page = newDocument ? 'new' : 'here';
      return { before: lines.filter(Boolean).join('\n'), after: fixed(`\n</${main}>\n</html>`), page };
    },
  });
