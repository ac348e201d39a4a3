import { definePlugin, themes } from '@shoal/core';

const looks = {
  colors: {
    background: '#fbf6ea',
    surface: '#f2ead6',
    raised: '#fffcf4',
    text: '#3a3226',
    muted: '#66593f',
    border: '#e2d7bc',
    selected: '#ead9ae',
    accent: '#8f4412',
    'text-selection': '#ead9ae',
  },
  styles: {
    comment: { color: '#75684d', italic: false },
    keyword: { color: '#8f4412', bold: true },
    string: { color: '#4c6a14' },
    tag: { color: '#8f4412' },
  },
};

export default definePlugin({
  id: 'paper',
  version: '1.0.0',
  activate({ contribute }) {
    contribute(themes, { id: 'paper', title: 'Paper', type: 'light', load: () => looks });
  },
});
