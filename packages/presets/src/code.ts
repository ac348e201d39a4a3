import type { PluginSet } from '@shoal/core';
import check from '@shoal/check/plugin';
import languageServices from '@shoal/language-services/plugin';
import snippets from '@shoal/snippets/plugin';
import languages from './languages.js';
import text from './text.js';

/** The `text` preset with all highlighters, problems, language services, and snippets. */
const code: PluginSet = [text, check, languages, languageServices, snippets];
export default code;
