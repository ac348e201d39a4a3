import { html } from '@codemirror/lang-html';
import { EditorView } from '@codemirror/view';
import { spellChecking } from '@shoal/spellcheck';

const words = JSON.parse(localStorage.getItem('words') ?? '[]');
function onAddWord(word) {
  words.push(word);
  localStorage.setItem('words', JSON.stringify(words));
}

const doc = '<p class="hdr">The Zorblax is a beutiful fish in our aquarum.</p>';
new EditorView({ doc, parent: document.body, extensions: [html(), spellChecking({ words, onAddWord })] });
