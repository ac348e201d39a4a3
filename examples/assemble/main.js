import { mountEditor } from './editor.js';

for (const section of document.querySelectorAll('section')) {
  const editor = await mountEditor(section.querySelector('div'), section.id);
  section.querySelector('button').addEventListener('click', () => editor.dispose());
}
