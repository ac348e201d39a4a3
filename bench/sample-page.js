import { readFileSync } from 'node:fs';

export const read = (name) => readFileSync(new URL(`../apps/demo/sample/${name}`, import.meta.url), 'utf8');
export const fill = (part, length) => part.repeat(length / part.length);
const [head, body, tail] = read('index.html').split(/(?<=<body>\n)|(?=<\/body>)/);
// Without ids, since a page made of copies would otherwise be all faults.
export const pageOf = (length) => head + fill(body.replace(/ id="[^"]*"/g, ''), length - 1000) + tail;
