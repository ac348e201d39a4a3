import manifest from '../../package.json' with { type: 'json' };
import type { ChangeSpec, EditorState } from '@codemirror/state';
import { tagsNamed } from './tag-index.js';
import { parseStartTag, withValue } from './start-tag.js';

export const generator: string = `Shoal ${manifest.version}`;

/** Local time as in `2009-12-25T16:42:06+0100`. */
export function formatTimestamp(time: Date): string {
  const offset = -time.getTimezoneOffset();
  const clock = new Date(time.getTime() + offset * 60_000).toISOString().slice(0, 19);
  const zone = Math.floor(Math.abs(offset) / 60) * 100 + (Math.abs(offset) % 60);
  return `${clock}${offset < 0 ? '-' : '+'}${String(zone).padStart(4, '0')}`;
}

/** Gives the existing meta tags of these names a new content. One whose content comes from code is left alone. */
export function metaChanges(state: EditorState, contents: ReadonlyMap<string, string>): ChangeSpec[] {
  return tagsNamed(state, 'meta').flatMap(({ kind, from, to }) => {
    if (kind === 'end') return [];
    const { attributes } = parseStartTag(state.sliceDoc(from, to));
    const [name, content] = ['name', 'content'].map((wanted) => attributes.find(({ key }) => key === wanted));
    const value = contents.get(name?.value?.toLowerCase() ?? '');
    if (!value || !content || /<[?%]|\{[{%$]/.test(content.source)) return [];
    const insert = withValue(content, value);
    return insert === content.source ? [] : { from: from + content.from, to: from + content.to, insert };
  });
}
