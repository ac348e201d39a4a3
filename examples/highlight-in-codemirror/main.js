import { EditorView } from '@codemirror/view';
import { highlightTheme } from '@shoal/highlight';
import { bflangLanguage } from '@shoal/highlight-bflang';
import definition from './ini.bflang2?raw';

const doc = '; The tank\n[water]\ntemperature = 24\n';
new EditorView({ doc, parent: document.body, extensions: [bflangLanguage(definition), highlightTheme()] });
