// node gallery.js IMAGE...    writes a thumbnail beside each image, and prints a figure that links it
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { nodeFiles, nodeImages } from '@shoal/host-node';
import { applySnippet, findSnippet, parseSnippets } from '@shoal/snippets';
import { expandTemplate, makeThumbnails } from '@shoal/thumbnails';

const library = parseSnippets(await readFile(new URL('snippets', import.meta.url)));
const figure = findSnippet(library, ['Gallery', 'Figure']);
const sources = process.argv.slice(2).map((path) => resolve(path));
const host = { files: nodeFiles, images: nodeImages };

let count = 0;
for await (const { thumbnail, error } of makeThumbnails(sources, { width: 160 }, host)) {
  if (error) throw error;
  const link = expandTemplate('<a href="%r"><img src="%t" width="%x" height="%y"></a>', thumbnail, {
    page: resolve('index.html'),
  });
  console.log(applySnippet(link, figure, { values: [`Figure ${++count}`], selection: { from: 0, to: link.length } }));
}
