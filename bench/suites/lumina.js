import { lumina } from '@shoal/highlight-lumina';
import Prism from 'prismjs';
import loadLanguages from 'prismjs/components/index.js';
import { raceDefinitions } from '../c-like.js';

// Prism's grammar for C is faster than that for C++, and so the harder one to beat.
loadLanguages(['c']);

await raceDefinitions({
  paths: ['bench/definitions/c.syntax', '../shared/conformance/lumina/definitions/lumina/cpp.syntax'],
  read: lumina,
  peerName: 'Prism',
  peer: (text) => Prism.tokenize(text, Prism.languages.c),
  atMost: 1,
});
