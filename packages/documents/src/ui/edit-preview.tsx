import type { Text } from '@codemirror/state';
import { messageOf, styleSheets, type Dialogs, type Host, type PluginContext, type TextChange } from '@shoal/core';
import { isWithin, relative } from '@shoal/text/paths';
import { counted } from '@shoal/text/wording';
import { mount } from '@shoal/ui';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { describeEdit } from '../engine/describe-edit.js';
import type { FileChanges, FileEdit } from '../extend.js';
import { editPreviewStyles } from './edit-preview-styles.js';

/** How many files, and how many changes of a file, are drawn before the user asks for more. */
export const filesAtOnce = 100;
const changesAtOnce = 8;
const margin = 50;
const longestText = 300;

const shorten = (text: string): string =>
  (text.length > longestText ? `${text.slice(0, longestText)}…` : text).replaceAll('\n', '↵');

/** The changes that the user has left out, and the way to alter that. */
interface Narrowing {
  readonly leftOut: ReadonlySet<TextChange>;
  include(this: void, changes: readonly TextChange[], isIncluded: boolean): void;
}

function Check({ changes, leftOut, include }: Narrowing & { changes: readonly TextChange[] }): VNode {
  const count = changes.reduce((sum, change) => sum + Number(!leftOut.has(change)), 0);
  return (
    <input
      type="checkbox"
      checked={count === changes.length}
      indeterminate={count > 0 && count < changes.length}
      onChange={({ currentTarget }) => include(changes, currentTarget.checked)}
    />
  );
}

function ChangeRow({ doc, change, ...narrowing }: Narrowing & { doc: Text; change: TextChange }): VNode {
  const { from, to, insert } = change;
  const [first, last] = [doc.lineAt(from), doc.lineAt(to)];
  const [start, end] = [Math.max(first.from, from - margin), Math.min(last.to, to + margin)];
  return (
    <label class="edit-change">
      <Check changes={[change]} {...narrowing} />
      <span class="hint">{first.number}</span>
      <code>
        {start > first.from && '…'}
        {doc.sliceString(start, from).trimStart()}
        <del>{shorten(doc.sliceString(from, Math.min(to, from + longestText + 1)))}</del>
        <ins>{shorten(insert)}</ins>
        {doc.sliceString(to, end)}
        {end < last.to && '…'}
      </code>
    </label>
  );
}

function FileRows({
  file: { changes },
  name,
  doc,
  ...narrowing
}: Narrowing & { file: FileChanges; name: string; doc: Text }): VNode {
  const [shown, setShown] = useState(changesAtOnce);
  return (
    <div role="group" aria-label={name}>
      <label class="edit-file">
        <Check changes={changes} {...narrowing} />
        {name} <span class="hint">{counted(changes.length, 'change')}</span>
      </label>
      {changes.slice(0, shown).map((change) => (
        <ChangeRow doc={doc} change={change} {...narrowing} />
      ))}
      {changes.length > shown && (
        <button class="flat-button" onClick={() => setShown(shown + 200)}>
          Show more of the other {counted(changes.length - shown, 'change')}
        </button>
      )}
    </div>
  );
}

type TextsByPath = ReadonlyMap<string, { readonly doc: Text }>;

/** The texts of the files that are shown at first, and those of all once they are read. */
interface Texts {
  readonly first: TextsByPath;
  readonly all: Promise<TextsByPath>;
}

interface PreviewProps {
  readonly edit: FileEdit;
  readonly texts: Texts;
  nameOf(this: void, path: string): string;
  finish(this: void, edit?: FileEdit): void;
}

function Preview({ edit, texts, nameOf, finish }: PreviewProps): VNode {
  const [leftOut, setLeftOut] = useState<ReadonlySet<TextChange>>(new Set());
  const [{ shown, read }, setShown] = useState({ shown: filesAtOnce, read: texts.first });
  const [problem, setProblem] = useState<string>();
  function showMore(): void {
    texts.all.then(
      (all) => setShown({ shown: shown + filesAtOnce, read: all }),
      (error: unknown) => setProblem(messageOf(error)),
    );
  }
  function include(changes: readonly TextChange[], isIncluded: boolean): void {
    const next = new Set(leftOut);
    for (const change of changes) next[isIncluded ? 'delete' : 'add'](change);
    setLeftOut(next);
  }
  const narrowing = { leftOut, include };
  const files = edit.files
    .map((file) => ({ ...file, changes: file.changes.filter((change) => !leftOut.has(change)) }))
    .filter(({ changes }) => changes.length > 0);
  const narrowed = { ...edit, files };
  return (
    <>
      <div class="edit-preview" role="region" aria-label="Changes">
        {edit.moves?.map(({ from, to }) => (
          <p>
            Move <code>{nameOf(from)}</code> to <code>{nameOf(to)}</code>
          </p>
        ))}
        {edit.files
          .slice(0, shown)
          .map(
            (file) =>
              file.changes.length > 0 && (
                <FileRows file={file} name={nameOf(file.path)} doc={read.get(file.path)!.doc} {...narrowing} />
              ),
          )}
        {edit.files.length > shown && (
          <button class="flat-button" onClick={showMore}>
            Show more of the other {counted(edit.files.length - shown, 'file')}
          </button>
        )}
        {problem && <p role="alert">{problem}</p>}
      </div>
      <div class="buttons">
        <label class="edit-file">
          <Check changes={edit.files.flatMap(({ changes }) => changes)} {...narrowing} />
          All changes
        </label>
        <button onClick={() => finish()}>Cancel</button>
        <button
          class="primary"
          autofocus
          disabled={files.length === 0 && !edit.moves?.length}
          onClick={() => finish(narrowed)}
        >
          Make {describeEdit(narrowed)}
        </button>
      </div>
    </>
  );
}

/** Shows an edit, and gives what the user has left of it, or `undefined` if they cancel. */
export async function previewEdit(
  given: FileEdit,
  texts: Texts,
  { dialogs, host }: { readonly dialogs: Dialogs; readonly host: Host },
  context: PluginContext,
): Promise<FileEdit | undefined> {
  // Changes are told apart by identity, and a caller may have used one object for several files.
  const edit = {
    ...given,
    files: given.files.map((file) => ({ ...file, changes: file.changes.map((change) => ({ ...change })) })),
  };
  const [folder] = host.folders;
  const nameOf = (path: string): string => (folder && isWithin(path, folder) ? relative(folder, path) : path);
  const removeStyles = context.contribute(styleSheets, editPreviewStyles);
  let answer: FileEdit | undefined;
  await dialogs.show({
    title: edit.title,
    size: 'large',
    signal: context.getSignal(),
    render(element, close) {
      function finish(narrowed?: FileEdit): void {
        answer = narrowed;
        close();
      }
      return mount(element, <Preview edit={edit} texts={texts} nameOf={nameOf} finish={finish} />);
    },
  });
  removeStyles();
  return answer;
}
