import type { PluginSet } from '@shoal/core';
import alternatives from '@shoal/alternatives/plugin';
import bluefishImport from '@shoal/bluefish-import/plugin';
import customMenu from '@shoal/custom-menu/plugin';
import externalTools from '@shoal/external-tools/plugin';
import htmlTools from '@shoal/html-tools/plugin';
import reference from '@shoal/reference/plugin';
import site from '@shoal/site/plugin';
import spellcheck from '@shoal/spellcheck/plugin';
import thumbnails from '@shoal/thumbnails/plugin';
import code from './code.js';

/** All the features of the `shoal` editor: the `code` preset with the tools for web authors. */
const web: PluginSet = [
  code,
  alternatives,
  bluefishImport,
  customMenu,
  externalTools,
  htmlTools,
  reference,
  site,
  spellcheck,
  thumbnails,
];
export default web;
