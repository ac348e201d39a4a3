import { goToNextChunk, goToPreviousChunk, MergeView } from '@codemirror/merge';
import type { Extension, StateCommand, Text } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { Languages, type ComparedText, type Comparison, type Dispose, type Kernel, type Themes } from '@shoal/core';
import { basename } from '@shoal/text/paths';
import { IconButton, mount } from '@shoal/ui';
import { ArrowDown, ArrowRightToLine, ArrowUp } from 'lucide';
import { textOf, type TextServices } from './compared-texts.js';
import { revertOf } from './revert-chunk.js';
import { isEditable, sideExtensions } from './comparison-side.js';

const css = String.raw;

export const comparisonStyles: string = css`
  .comparison-labels {
    display: grid;
    flex: none;
    grid-template-columns: 1fr 1fr;
    border-bottom: 1px solid var(--shoal-border);
    color: var(--shoal-muted);
    font-size: 12px;
  }
  .comparison-labels > span {
    padding: 4px 14px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .comparison .cm-mergeView {
    flex: 1;
    min-height: 0;
  }
  .comparison .cm-mergeViewEditor:last-child {
    border-left: 1px solid var(--shoal-border);
  }
  .comparison .cm-merge-a {
    --change: var(--shoal-danger);
  }
  .comparison .cm-merge-b {
    --change: var(--shoal-success);
  }
  .comparison .cm-editor .cm-content .cm-changedLine {
    background: color-mix(in srgb, var(--change) 7%, transparent);
  }
  .comparison .cm-editor .cm-content .cm-changedText {
    background: linear-gradient(var(--change) 0 0) bottom / 100% 2px no-repeat;
  }
  .comparison .cm-editor .cm-gutter .cm-changedLineGutter {
    background: var(--change);
  }
  .comparison .cm-editor .cm-content .cm-collapsedLines {
    background: var(--shoal-surface);
    color: var(--shoal-muted);
  }
  .comparison .cm-merge-revert button {
    min-height: 22px;
    padding: 0;
    color: var(--shoal-accent);
  }
`;

interface Services extends TextServices {
  readonly kernel: Kernel;
  readonly themes: Themes;
  report(this: void, error: unknown): void;
}

/** Past this many milliseconds, the search for differences settles for coarser ones. */
const diffTimeLimit = 500;

const nameOf = (side: ComparedText): string | undefined =>
  'document' in side ? side.document.name : 'path' in side ? basename(side.path) : undefined;

async function highlightingOf(
  { original, changed, fileName }: Comparison,
  text: Text,
  kernel: Kernel,
): Promise<Extension> {
  if (!kernel.has(Languages)) return [];
  const languages = await kernel.resolve(Languages);
  await languages.whenReady();
  const name = fileName ?? nameOf(changed) ?? nameOf(original) ?? '';
  const language =
    'document' in changed && !fileName
      ? languages.of(changed.document)
      : languages.detect({ name, firstLine: text.line(1).text.slice(0, 1000) });
  return (language && (await languages.highlighting?.(language))) ?? [];
}

/** Draws two texts side by side, and draws them again when one's file or the theme changes. */
export async function renderComparison(
  element: HTMLElement,
  comparison: Comparison,
  services: Services,
): Promise<Dispose> {
  const { original, changed } = comparison;
  const { files, themes, kernel, report } = services;
  const [head, body] = [document.createElement('div'), document.createElement('div')];
  body.className = 'filled comparison';
  element.append(head, body);
  let view: MergeView | undefined;
  let removeHead: Dispose | undefined;
  let latest = 0;

  function go(command: StateCommand): void {
    command(view!.b);
    view!.b.focus();
  }

  /** Gives the difference at the cursor, or else the next one, the text of the left side. */
  function takeOriginal(): boolean {
    const { a, b, chunks } = view!;
    const chunk = chunks.find(({ endB }) => endB >= b.state.selection.main.head) ?? chunks[0];
    if (!chunk || !isEditable(changed)) return false;
    const changes = b.state.changes(revertOf(chunk, a.state.doc));
    const anchor = Math.min(chunk.fromB, changes.newLength);
    b.dispatch({ changes, selection: { anchor }, scrollIntoView: true, userEvent: 'revert' });
    b.focus();
    return true;
  }

  function drawHead(): void {
    const count = view!.chunks.length;
    const disabled = count === 0;
    removeHead = mount(
      head,
      <>
        <div class="viewer-bar">
          <IconButton
            icon={ArrowUp}
            title="Previous difference (Alt+Up)"
            disabled={disabled}
            onClick={() => go(goToPreviousChunk)}
          />
          <IconButton
            icon={ArrowDown}
            title="Next difference (Alt+Down)"
            disabled={disabled}
            onClick={() => go(goToNextChunk)}
          />
          {isEditable(changed) && (
            <IconButton
              icon={ArrowRightToLine}
              title="Take the left side here (Alt+Enter)"
              disabled={disabled}
              onClick={takeOriginal}
            />
          )}
          <output class="hint">{count === 1 ? '1 difference' : `${count || 'No'} differences`}</output>
        </div>
        <div class="comparison-labels">
          <span>{original.label}</span>
          <span>{changed.label}</span>
        </div>
      </>,
    );
  }

  async function draw(): Promise<void> {
    const turn = ++latest;
    const texts = await Promise.all([textOf(original, services), textOf(changed, services)]);
    const highlighting = await highlightingOf(comparison, texts[1], kernel);
    if (turn !== latest) return;
    const shared = [
      highlighting,
      themes.current.extension ?? [],
      EditorView.darkTheme.of(themes.current.type === 'dark'),
      EditorView.updateListener.of(({ docChanged }) => docChanged && drawHead()),
      keymap.of([
        { key: 'Alt-ArrowDown', run: goToNextChunk },
        { key: 'Alt-ArrowUp', run: goToPreviousChunk },
        { key: 'Alt-Enter', run: takeOriginal },
      ]),
    ];
    const config = (side: ComparedText, text: Text) => ({
      // A document may have been edited while the other side was read.
      doc: 'document' in side ? side.document.state.doc : text,
      extensions: [shared, sideExtensions(side)],
    });
    const old = view && {
      hasFocus: view.dom.matches(':focus-within'),
      top: view.dom.scrollTop,
      head: view.b.state.selection.main.head,
    };
    view?.destroy();
    view = new MergeView({
      a: config(original, texts[0]),
      b: config(changed, texts[1]),
      parent: body,
      root: element.getRootNode() as ShadowRoot,
      revertControls: isEditable(changed) ? 'a-to-b' : undefined,
      collapseUnchanged: { margin: 3, minSize: 8 },
      diffConfig: { timeout: diffTimeLimit },
    });
    view.b.contentDOM.autofocus = true;
    view.b.dispatch({ selection: { anchor: Math.min(old?.head ?? 0, view.b.state.doc.length) } });
    view.dom.scrollTop = old?.top ?? 0;
    if (old?.hasFocus) view.b.focus();
    drawHead();
  }

  await draw();
  const redraw = (): void => void draw().catch(report);
  const stops = [original, changed].flatMap((side) => ('path' in side ? files.watch(side.path, redraw) : []));
  stops.push(themes.onChange(redraw));
  return () => {
    latest++;
    for (const stop of stops) stop();
    removeHead?.();
    view?.destroy();
  };
}
