import type { PluginSet } from '@shoal/core';
import bflang from '@shoal/highlight-bflang/plugin';
import lezer from '@shoal/highlight-lezer/plugin';
import lumina from '@shoal/highlight-lumina/plugin';
import textmate from '@shoal/highlight-textmate/plugin';
import xshd from '@shoal/highlight-xshd/plugin';
import highlight from '@shoal/highlight/plugin';

/** All highlighters, with folding, completion and the outline. They need documents, which the `text` preset has. */
const languages: PluginSet = [bflang, lezer, lumina, textmate, xshd, highlight];
export default languages;
