import type { Dialogs, Fields, FormDialog } from '@shoal/core';
import type { VNode } from 'preact';
import { Filled } from '../components/filled.js';
import type { OpenDialog } from '../shell/overlays.js';
import type { Shell } from '../shell/shell.js';
import { focusDialog } from './dialog-frame.js';
import { FileChooser } from './file-chooser.js';
import { FormContent } from './form-content.js';
import { Picker } from './picker.js';

type Finish<Result> = (result?: Result) => void;

interface Frame extends Pick<OpenDialog, 'title' | 'size'> {
  readonly modal?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The `Dialogs` service of a shell that draws {@link Overlays}. */
export function createDialogs(shell: Shell): Dialogs {
  shell.context.onDispose(() => shell.dialogs.forEach(({ cancel }) => cancel()));

  function open<Result>(
    { title, size, modal = true, signal }: Frame,
    draw: (finish: Finish<Result>, focus: () => void) => VNode,
  ): Promise<Result | undefined> {
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve(undefined);
      const cancel = (): void => finish();
      const finish: Finish<Result> = (result) => {
        if (!shell.dialogs.includes(dialog)) return;
        shell.dialogs = shell.dialogs.filter((other) => other !== dialog);
        signal?.removeEventListener('abort', cancel);
        // Closed now, not at the next redraw, so that the focus is back before the caller goes on.
        dialog.element?.close();
        const focused = shell.root.activeElement;
        const isAdrift = !focused || dialog.element?.contains(focused) || focused === shell.editor.view?.contentDOM;
        if (isAdrift && !shell.dialogs.some((other) => other.modal)) shell.focusText();
        shell.refresh();
        resolve(result);
      };
      const dialog: OpenDialog = { title, size, modal, cancel, content: draw(finish, () => focusDialog(dialog)) };
      signal?.addEventListener('abort', cancel);
      shell.closeMenu();
      shell.dialogs = [...shell.dialogs, dialog];
      shell.refresh();
    });
  }

  const dialogs: Dialogs = {
    form: (dialog) =>
      open({ title: dialog.title, size: 'medium' }, (finish) => (
        <FormContent dialog={dialog as FormDialog<Fields>} dialogs={dialogs} finish={finish as Finish<unknown>} />
      )),
    ask: ({ title, message, choices }) =>
      open({ title, size: 'small' }, (finish) => (
        <>
          <p class="dialog-body message">{message}</p>
          <div class="buttons">
            <button onClick={() => finish()}>Cancel</button>
            {choices.toReversed().map((choice) => (
              <button
                class={choice === choices[0] ? 'primary' : undefined}
                autofocus={choice === choices[0]}
                onClick={() => finish(choice)}
              >
                {choice}
              </button>
            ))}
          </div>
        </>
      )),
    pick: (title, items, options) =>
      open({ title, size: 'picker' }, (finish) => (
        <Picker
          title={title}
          items={items}
          search={options?.search}
          onChange={options?.onChange}
          onError={shell.context.report}
          finish={finish}
          onHighlight={(item) => shell.attempt(() => options?.onHighlight?.(item))}
        />
      )),
    chooseFiles: (choice) =>
      open<readonly string[]>({ title: choice.title, size: 'medium' }, (finish) => (
        <FileChooser services={shell.services} dialogs={dialogs} choice={choice} finish={finish} />
      )),
    async chooseSavePath(choice) {
      const paths = await open<readonly string[]>({ title: choice.title, size: 'medium' }, (finish) => (
        <FileChooser services={shell.services} dialogs={dialogs} choice={choice} finish={finish} saving />
      ));
      return paths?.[0];
    },
    async show(dialog) {
      await open({ ...dialog, size: dialog.size ?? 'medium' }, (finish, focus) => (
        <div class="dialog-body custom">
          <Filled render={(element) => dialog.render(element, () => finish())} owner={dialog.title} onFilled={focus} />
        </div>
      ));
    },
  };
  return dialogs;
}
