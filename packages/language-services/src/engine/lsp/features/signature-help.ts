import { Prec, StateEffect, StateField, type EditorState, type Extension, type Transaction } from '@codemirror/state';
import { EditorView, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver-protocol';
import { renderMarkup, type MarkupNode } from '../../markdown.js';
import type { Served } from '../client.js';
import { documentationMarkup } from '../documentation.js';

interface Target {
  readonly state: EditorState;
  dispatch(spec: { effects: StateEffect<unknown> }): void;
}

type SignatureTooltip = Tooltip & { readonly markup: readonly MarkupNode[] };

const pause = 80;
const setSignature = StateEffect.define<SignatureTooltip | null>();

/** The signature that is shown. */
export const signatureField: StateField<SignatureTooltip | null> = StateField.define<SignatureTooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes }) {
    const effect = effects.find((other) => other.is(setSignature));
    if (effect) return effect.value;
    return tooltip && !changes.empty ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

/** Where a parameter stands in its signature. One that is given as text is looked for after those before it. */
function spanOfParameter({ label, parameters = [] }: SignatureInformation, index: number): [number, number] {
  let span: [number, number] = [0, label.indexOf('(') + 1];
  if (!parameters[index]) return [0, 0];
  for (const { label: name } of parameters.slice(0, index + 1)) {
    const from = typeof name === 'string' ? label.indexOf(name, span[1]) : name[0];
    if (from < 0) return [0, 0];
    span = typeof name === 'string' ? [from, from + name.length] : name;
  }
  return span;
}

function markupOf({ signatures, activeSignature, activeParameter }: SignatureHelp): MarkupNode[] {
  const signature = signatures[activeSignature ?? 0] ?? signatures[0]!;
  const { label, parameters, documentation } = signature;
  const index = signature.activeParameter ?? activeParameter ?? 0;
  const [from, to] = spanOfParameter(signature, index);
  const count = signatures.length > 1 ? `  (${signatures.indexOf(signature) + 1} of ${signatures.length})` : '';
  const children = [
    label.slice(0, from),
    { tag: 'strong', children: [label.slice(from, to)] },
    label.slice(to) + count,
  ];
  return [
    { tag: 'pre', children },
    ...[parameters?.[index]?.documentation, documentation].flatMap(documentationMarkup),
  ];
}

function tooltipOf(markup: readonly MarkupNode[], pos: number): SignatureTooltip {
  function create(): { dom: HTMLElement } {
    const dom = renderMarkup(markup);
    dom.classList.add('cm-signature');
    dom.role = 'status';
    return { dom };
  }
  return { pos, above: true, markup, create };
}

/** Shows the signature of the call that the cursor is in, from a trigger such as `(` until the server has none. */
export class SignatureHelper {
  readonly extension: Extension;
  readonly #target: Target;
  readonly #current: () => Served | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #asking: AbortController | undefined;

  constructor(target: Target, current: () => Served | undefined) {
    this.#target = target;
    this.#current = current;
    this.extension = [
      signatureField,
      theme,
      Prec.high(keymap.of([{ key: 'Escape', run: () => this.hide() }])),
      EditorView.focusChangeEffect.of((_, hasFocus) => (hasFocus ? null : setSignature.of(null))),
    ];
  }

  /** To be called with each of the document's transactions. */
  follow(transaction: Transaction): void {
    const { docChanged, selection, state } = transaction;
    if (!docChanged && !selection) return;
    const triggers = this.#current()?.client.capabilities.signatureHelpProvider?.triggerCharacters;
    const { from } = state.selection.main;
    const isTyped = transaction.isUserEvent('input.type') || transaction.isUserEvent('input.complete');
    const isTriggered =
      isTyped && Array.isArray(triggers) && triggers.includes(state.sliceDoc(Math.max(0, from - 1), from));
    if (!isTriggered && !this.#asking && !state.field(signatureField, false)) return;
    this.cancel();
    this.#asking = new AbortController();
    this.#timer = setTimeout(() => void this.show(), pause);
  }

  async show(): Promise<void> {
    this.cancel();
    const { client, file } = this.#current() ?? {};
    if (!file || !client?.capabilities.signatureHelpProvider) return void this.hide();
    const { signal } = (this.#asking = new AbortController());
    const { from } = this.#target.state.selection.main;
    const markup = await client.quietly(async () => {
      const help = await client.request('textDocument/signatureHelp', file.placeOf(from), {
        signal,
        timeLimit: 10_000,
      });
      return help?.signatures.length ? markupOf(help) : undefined;
    });
    if (signal.aborted) return;
    this.#asking = undefined;
    if (!markup) return void this.hide();
    const { state } = this.#target;
    // It stays where it is for as long as the cursor stays in the line.
    const { pos = from } = state.field(signatureField, false) ?? {};
    const anchor = state.doc.lineAt(pos).number === state.doc.lineAt(from).number ? Math.min(pos, from) : from;
    this.#target.dispatch({ effects: setSignature.of(tooltipOf(markup, anchor)) });
  }

  /** Says whether there was something to hide. */
  hide(): boolean {
    this.cancel();
    if (!this.#target.state.field(signatureField, false)) return false;
    this.#target.dispatch({ effects: setSignature.of(null) });
    return true;
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#asking?.abort();
    this.#asking = undefined;
  }
}

const theme = EditorView.baseTheme({
  '.cm-documentation.cm-signature': { maxWidth: 'min(560px, 90vw)', maxHeight: '140px', padding: '6px 10px' },
  '.cm-signature pre strong': { color: 'var(--shoal-accent, inherit)' },
});
