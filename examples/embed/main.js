import { createEditor } from '@shoal/embed';
import htmlTools from '@shoal/html-tools/plugin';
import snippets from '@shoal/snippets/plugin';
import spellcheck from '@shoal/spellcheck/plugin';

const editor = await createEditor({
  parent: document.querySelector('#editor'),
  value: '<p>Hello, wrold</p>',
  language: 'html',
  preferences: { 'editing.wrapLines': true },
  plugins: [htmlTools, snippets, spellcheck],
});
editor.onChange((value) => (document.querySelector('output').value = `${value.length} characters`));
