import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { EditorState, type Extension } from '@codemirror/state';
import { bflang, bflangRanges, type BflangOptions } from '../src/index.js';

export const ownFolder: string = fileURLToPath(new URL('../definitions', import.meta.url));
export const installedFolder = '/usr/share/bluefish/bflang';
export const isInstalled: boolean = existsSync(installedFolder);

export interface Source extends BflangOptions {
  readonly text: string;
}

/** A definition of a folder, with its includes. */
export function fromFolder(folder: string, name: string): Source {
  const read = (file: string): string => readFileSync(`${folder}/${file}`, 'utf8');
  const text = read(`${name}.bflang2`);
  const includes = readdirSync(folder).filter((file) => file.endsWith('.bfinc') && text.includes(file));
  return { text, includes: Object.fromEntries(includes.map((file) => [file, read(file)])) };
}

/** A definition around the items of its top context. */
export function around(
  items: string,
  { symbols = ' ;&#10;', header = '', properties = '', doctype = '' } = {},
): Source {
  return {
    text: `<!DOCTYPE bflang [${doctype}]><bflang name="Test"><header>${header}</header><properties>${properties}</properties>
<definition><context symbols="${symbols}">${items}</context></definition></bflang>`,
  };
}

/** The text with each styled range written as `«styles:text»`. */
export function marked(source: Source, text: string): string {
  let [result, done] = ['', 0];
  bflangRanges(source.text, source)(text, (from, to, styles) => {
    result += `${text.slice(done, from)}«${styles.toSorted().join('+')}:${text.slice(from, to)}»`;
    done = to;
  });
  return result + text.slice(done);
}

/** A state whose cursor is where the text has a `‸`. */
export function stateOf(source: Source, text: string, ...extensions: Extension[]): EditorState {
  return EditorState.create({
    doc: text.replace('‸', ''),
    selection: { anchor: Math.max(0, text.indexOf('‸')) },
    extensions: [bflang(source.text, source), extensions],
  });
}

export const withCursor = ({ doc, selection: { main } }: EditorState): string =>
  `${doc.sliceString(0, main.head)}‸${doc.sliceString(main.head)}`;
