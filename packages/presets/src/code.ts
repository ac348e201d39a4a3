import type { PluginSet } from '@shoal/core';
import check from '@shoal/check/plugin';
import bflang from '@shoal/highlight-bflang/plugin';
import lezer from '@shoal/highlight-lezer/plugin';
import lumina from '@shoal/highlight-lumina/plugin';
import xshd from '@shoal/highlight-xshd/plugin';
import highlight from '@shoal/highlight/plugin';
import snippets from '@shoal/snippets/plugin';
import text from './text.js';

/** The `text` preset with all highlighters, the checks of definition files, and snippets. */
const code: PluginSet = [text, check, bflang, lezer, lumina, xshd, highlight, snippets];
export default code;
