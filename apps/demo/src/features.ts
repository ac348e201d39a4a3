import type { PluginSet } from '@shoal/core';
import alternatives from '@shoal/alternatives/plugin';
import bluefishImport from '@shoal/bluefish-import/plugin';
import check from '@shoal/check/plugin';
import customMenu from '@shoal/custom-menu/plugin';
import documents from '@shoal/documents/plugin';
import editing from '@shoal/editing/plugin';
import externalTools from '@shoal/external-tools/plugin';
import bflang from '@shoal/highlight-bflang/plugin';
import lezer from '@shoal/highlight-lezer/plugin';
import lumina from '@shoal/highlight-lumina/plugin';
import xshd from '@shoal/highlight-xshd/plugin';
import highlight from '@shoal/highlight/plugin';
import htmlTools from '@shoal/html-tools/plugin';
import thumbnails from '@shoal/thumbnails/plugin';
import reference from '@shoal/reference/plugin';
import search from '@shoal/search/plugin';
import spellcheck from '@shoal/spellcheck/plugin';
import snippets from '@shoal/snippets/plugin';

/** What the window and the command line both run. */
export const features: PluginSet = [
  // The order does not matter: ranks and dependencies decide.
  documents,
  editing,
  search,
  alternatives,
  highlight,
  bflang,
  xshd,
  lumina,
  lezer,
  check,
  snippets,
  customMenu,
  externalTools,
  bluefishImport,
  spellcheck,
  reference,
  htmlTools,
  thumbnails,
];
