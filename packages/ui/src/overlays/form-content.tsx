import { initialValues, messageOf, type Dialogs, type Fields, type FormDialog, type ValuesOf } from '@shoal/core';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Form } from '../components/form.js';

type Values = ValuesOf<Fields>;

interface FormContentProps {
  readonly dialog: FormDialog<Fields>;
  readonly dialogs: Dialogs;
  finish(this: void, values?: Values): void;
}

function Preview({ dialog, values }: { dialog: FormDialog<Fields>; values: Values }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    let isCurrent = true;
    void (async () => dialog.preview!(values))()
      .catch(messageOf)
      .then((content) => isCurrent && element.current!.replaceChildren(content));
    return () => void (isCurrent = false);
  }, [values]);
  return <div ref={element} class="preview monospace" role="region" aria-label="Preview" tabIndex={0} />;
}

export function FormContent({ dialog, dialogs, finish }: FormContentProps): VNode {
  const [values, setValues] = useState(() => initialValues(dialog.fields));
  const [problem, setProblem] = useState<string>();
  // Edits and the submit may all come before the next redraw.
  const latest = useRef(values);

  function merge(change: Partial<Values> | undefined): void {
    if (change) setValues((latest.current = { ...latest.current, ...change } as Values));
  }

  async function edit(name: string, value: unknown): Promise<void> {
    setProblem(undefined);
    merge({ [name]: value } as Values);
    const filled = await dialog.onEdit?.(name, latest.current);
    if (latest.current[name] === value) merge(filled);
  }

  async function submit(): Promise<void> {
    const objection = dialog.validate?.(latest.current);
    setProblem(objection);
    if (objection === undefined) finish(latest.current);
  }

  const showFailure = (error: unknown): void => setProblem(messageOf(error));
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        submit().catch(showFailure);
      }}
      onKeyDown={(event) =>
        event.key === 'Enter' && (event.ctrlKey || event.metaKey) && event.currentTarget.requestSubmit()
      }
    >
      <div class="dialog-body">
        {dialog.message && <p class="message">{dialog.message}</p>}
        <Form
          fields={dialog.fields}
          values={values}
          dialogs={dialogs}
          onEdit={(name, value) => void edit(name, value).catch(showFailure)}
        />
      </div>
      {dialog.preview && <Preview dialog={dialog} values={values} />}
      <div class="buttons">
        <p class="error" role="alert">
          {problem}
        </p>
        <button type="button" onClick={() => finish()}>
          Cancel
        </button>
        <button class="primary">{dialog.submitLabel ?? 'OK'}</button>
      </div>
    </form>
  );
}
