import type { HtmlButton } from '../points.js';

const headings = 'h1 h2 h3 h4 h5 h6';
const contextTags = 'dfn code samp kbd var cite abbr acronym';

/**
 * By tab, groups of buttons; a group with a title is a pop-up. A name with dots behind it is a dialog, and what follows
 * the dots is its label. Any other name is a tag.
 */
const tabs: Readonly<Record<string, readonly (string | readonly [popUp: string, names: string])[]>> = {
  Standard: [
    'quickStart… body…',
    'b i p br brClear nbsp',
    'anchor… rule… center right comment email…',
    ['Heading', headings],
    'image…',
  ],
  'HTML 5': [
    'section nav article aside hgroup header footer',
    'figure figcaption mark ruby rp rt',
    'picture… audio… video… canvas… time…',
  ],
  Formatting: ['strong em', contextTags, 'del ins'],
  Fonts: ['font… basefont… larger smaller', 'pre sub sup strong em', ['Context formatting', contextTags], headings],
  Tables: ['tableWizard…', 'table…table tableRow…tr tableHeader…th tableData…td', 'table tr th td caption'],
  Frames: ['frameWizard…', 'frameset…frameset frame…frame', 'frameset frame noframes base'],
  Forms: [
    'form…',
    'inputButton… inputText… inputHidden… textarea…textarea inputRadio… inputCheckBox…',
    'select… option…option optionGroup…optgroup button…button',
  ],
  List: ['quickList…', 'ul ol li', 'dl dt dd'],
  CSS: ['createStyle…', 'span…span div…div columns…'],
};

export const builtInButtons: readonly HtmlButton[] = Object.entries(tabs).flatMap(([tab, groups]) =>
  groups.flatMap((group, index) => {
    const [popUp, names] = typeof group === 'string' ? [undefined, group] : group;
    return names.split(' ').map((item) => {
      const [name, label] = item.split('…');
      const command = `html.${label === undefined ? 'tag' : 'dialog'}.${name}`;
      return {
        tab,
        popUp,
        command,
        label: label || name,
        group: index < groups.length - 1 ? `${index}` : undefined,
        rank: 50,
      };
    });
  }),
);
