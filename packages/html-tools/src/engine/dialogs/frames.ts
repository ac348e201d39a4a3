import { escapeValue, restyle, startTag } from '../markup.js';
import { defineForm, type ElementDialog, type Wizard } from './declarations.js';
import { flag, text, usual } from './fields.js';
import { doctypes } from './quick-start.js';

const sizes = { placeholder: '20%,*' };
const countOf = (list: unknown): number => (list as string).split(',').length;

export const frameset: ElementDialog = {
  element: 'frameset',
  attributes: { cols: text('Columns', undefined, sizes), rows: text('Rows', undefined, sizes) },
  custom: false,
  options: { frames: flag('Add a frame for each cell') },
  content: ({ cols, rows, frames }, style) => ({
    before: frames ? restyle('\n<frame>', style).repeat(countOf(cols) * countOf(rows)) : '',
    after: '\n',
  }),
};

export const frame: ElementDialog = {
  element: 'frame',
  attributes: {
    ...usual('src', 'name'),
    frameborder: text('Frame border', '0 1'),
    scrolling: text('Scrolling', 'auto yes no'),
    marginwidth: text('Margin width'),
    marginheight: text('Margin height'),
    noresize: flag('No resizing'),
  },
};

const maxFrames = 5;
const frameNumbers = Array.from({ length: maxFrames }, (_, index) => index + 1);

export const frameWizard: Wizard = ({ style }) =>
  defineForm({
    fields: {
      title: text('Title'),
      doctype: flag('Use the DTD'),
      orientation: {
        kind: 'choice',
        label: 'Orientation',
        options: [
          { value: 'cols', label: 'Horizontal (side by side)' },
          { value: 'rows', label: 'Vertical (one above the other)' },
        ],
      },
      count: { kind: 'number', label: 'Frames', min: 1, max: maxFrames, default: 2 },
      ...Object.fromEntries(
        frameNumbers.flatMap((number) => {
          const section = `Frame ${number}`;
          return [
            [`name${number}`, text(`Name ${number}`, undefined, { section })],
            [`source${number}`, text(`Source ${number}`, undefined, { section, holds: 'url' })],
            [`size${number}`, text(`Size ${number}`, '* 20% 50% 200', { section, placeholder: '*' })],
          ];
        }),
      ),
    },
    write(values) {
      const typed = (name: string): string => (values as Record<string, unknown>)[name] as string;
      const used = frameNumbers.slice(0, values.count);
      const lines = [
        ...(values.doctype ? [doctypes[style.xhtml ? 'XHTML 1.0 Frameset' : 'HTML 4.01 Frameset']] : []),
        restyle('<html>\n<head>\n<title>', style) + escapeValue(values.title, '') + restyle('</title>\n</head>', style),
        startTag('frameset', { [values.orientation]: used.map((n) => typed(`size${n}`) || '*').join(',') }, style),
        ...used.map((n) => startTag('frame', { name: typed(`name${n}`), src: typed(`source${n}`) }, style)),
        restyle('<noframes>\n\n</noframes>\n</frameset>\n</html>', style),
      ];
      return { before: lines.join('\n'), page: 'here' };
    },
  });
