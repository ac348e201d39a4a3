import type { PluginSet } from '@shoal/core';
import check from '@shoal/check/plugin';
import bflang from '@shoal/highlight-bflang/plugin';
import lezer from '@shoal/highlight-lezer/plugin';
import lumina from '@shoal/highlight-lumina/plugin';
import textmate from '@shoal/highlight-textmate/plugin';
import xshd from '@shoal/highlight-xshd/plugin';
import highlight from '@shoal/highlight/plugin';
import languageServices from '@shoal/language-services/plugin';
import snippets from '@shoal/snippets/plugin';
import text from './text.js';

/** The `text` preset with all highlighters, problems, language services, and snippets. */
const code: PluginSet = [text, check, bflang, lezer, lumina, textmate, xshd, highlight, languageServices, snippets];
export default code;
