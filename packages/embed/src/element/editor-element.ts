import type { Extension } from '@codemirror/state';
import type { PluginSet } from '@shoal/core';
import { startIn } from '../create-editor.js';
import type { Editor, EditorSettings } from '../editor.js';
import { TextModel } from '../text/text-model.js';
import { FormField } from './form-field.js';

const attributes = ['language', 'readonly', 'theme', 'placeholder', 'required', 'aria-label'];
const flatten = (plugins: unknown): unknown[] => [plugins ?? []].flat(Infinity);

/**
 * `<shoal-editor>`: a field of a form, used like a `<textarea>`. It fires `input` after each edit, and `change` when
 * the focus leaves an edited text.
 */
export class ShoalEditorElement extends FormField {
  static readonly observedAttributes: readonly string[] = attributes;
  readonly #root = this.attachShadow({ mode: 'open' });
  readonly #model = new TextModel('', {});
  readonly #children = new MutationObserver(() => this.#followChildren());
  #plugins: PluginSet | undefined;
  #running: { readonly editor: Editor; readonly plugins: PluginSet | undefined } | undefined;
  /** Starting and stopping take turns. This settles when the last of them has. */
  #turn: Promise<void> = Promise.resolve();
  #waiting: ((editor: Promise<Editor>) => void)[] = [];
  /** Until the value is edited or set, it follows the text content. */
  #isDirty = false;
  /** The value before the edits that no `change` event has told of yet. */
  #committed = '';
  #wantsFocus = false;
  #scroll: ScrollToOptions = {};

  constructor() {
    super();
    this.#children.observe(this, { childList: true, characterData: true, subtree: true });
    this.#model.edits.subscribe(() => this.#announceEdit());
    // The browser's own events, from the text and from dialogs, say nothing of this field's value.
    this.#root.addEventListener('input', (event) => event.stopPropagation());
    this.#root.addEventListener('scroll', () => this.#rememberScroll(), true);
    this.addEventListener('focusin', () => this.#followAttributes());
    this.addEventListener('focusout', () => this.#commit());
    // This is a click on a label, or on the border.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus());
  }

  /** The text, in which every line break is `\n`. Setting it fires no event. */
  get value(): string {
    if (this.#children.takeRecords().length > 0) this.#followChildren();
    return this.#model.value;
  }
  set value(value: string) {
    this.#isDirty = true;
    this.#setValue(value);
  }
  /** The text content, without a line break right after the start tag. Resetting the form goes back to it. */
  get defaultValue(): string {
    return this.textContent.replace(/^\n/, '');
  }
  set defaultValue(value: string) {
    this.textContent = `\n${value ?? ''}`;
  }
  get language(): string {
    return this.getAttribute('language') ?? '';
  }
  set language(language: string | null | undefined) {
    this.reflect('language', language);
  }
  get theme(): string {
    return this.getAttribute('theme') ?? '';
  }
  set theme(theme: string | null | undefined) {
    this.reflect('theme', theme);
  }
  /** Values of preferences by their ids. */
  get preferences(): EditorSettings['preferences'] {
    return this.#model.settings.preferences;
  }
  set preferences(preferences: EditorSettings['preferences']) {
    this.#model.configure({ preferences });
  }
  /** CodeMirror extensions. */
  get extensions(): Extension | undefined {
    return this.#model.settings.extensions;
  }
  set extensions(extensions: Extension | undefined) {
    this.#model.configure({ extensions });
  }
  /** Further features. Setting others starts the editor again, with its text. */
  get plugins(): PluginSet | undefined {
    return this.#plugins;
  }
  set plugins(plugins: PluginSet | undefined) {
    // A framework makes a new list of the same plugins at each render.
    const [old, next] = [flatten(this.#plugins), flatten(plugins)];
    if (old.length === next.length && old.every((plugin, index) => plugin === next[index])) return;
    this.#plugins = plugins;
    this.#queueTurn();
  }
  /** The editor inside, once the element is in a page and has started. */
  get ready(): Promise<Editor> {
    return this.#turn.then(() => this.#running?.editor ?? new Promise((resolve) => this.#waiting.push(resolve)));
  }

  override focus(): void {
    this.#wantsFocus = this.isConnected && !this.#running;
    if (!this.#model.settings.disabled) this.#model.view?.focus();
  }

  override blur(): void {
    this.#wantsFocus = false;
    (this.#root.activeElement as HTMLElement | null)?.blur();
  }

  protected get validationAnchor(): HTMLElement | undefined {
    return this.#model.view?.contentDOM;
  }

  protected connectedCallback(): void {
    // What was set before the element was defined hides the accessor of the same name.
    for (const [name, value] of Object.entries(this)) {
      if (!(name in ShoalEditorElement.prototype)) continue;
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#followChildren();
    this.#followAttributes();
    // The browser scrolls a moved element back to its start.
    this.#model.view?.scrollDOM.scrollTo(this.#scroll);
    this.#queueTurn();
  }

  protected disconnectedCallback(): void {
    this.#queueTurn();
  }

  protected attributeChangedCallback(): void {
    this.#followAttributes();
  }

  protected formDisabledCallback(disabled: boolean): void {
    this.#model.configure({ disabled });
  }

  protected formResetCallback(): void {
    this.#isDirty = false;
    this.#followChildren();
  }

  protected formStateRestoreCallback(value: string): void {
    this.value = value;
  }

  /** A move takes the element out and puts it back before its turn comes, so the editor goes on, history and all. */
  #queueTurn(): void {
    this.#turn = this.#turn.then(() => this.#startOrStop()).catch(reportError);
  }

  async #startOrStop(): Promise<void> {
    const running = this.#running;
    if (running && this.isConnected && running.plugins === this.#plugins) return;
    this.#wantsFocus ||= this.#root.activeElement !== null;
    this.#running = undefined;
    await running?.editor.dispose();
    const plugins = this.#plugins;
    if (this.isConnected) {
      const starting = startIn(this.#root, this.#model, { plugins });
      for (const resolve of this.#waiting.splice(0)) resolve(starting);
      this.#running = { editor: await starting, plugins };
    }
    this.updateForm();
    if (this.#wantsFocus) this.focus();
  }

  #followChildren(): void {
    if (!this.#isDirty) this.#setValue(this.defaultValue);
  }

  #followAttributes(): void {
    const { language, theme, readOnly, placeholder } = this;
    const labels = [...this.labels].map((label) => textAround(this, label));
    const label = this.ariaLabel ?? labels.join(' ').trim();
    this.#model.configure({ language, theme, readOnly, placeholder, label });
    this.updateForm();
  }

  #setValue(value: string): void {
    const before = this.#model.value;
    this.#model.value = value;
    // A framework sets the value that it was just told of, and the user's edit is still to be committed.
    if (this.#model.value !== before) this.#committed = this.#model.value;
    this.updateForm();
  }

  #announceEdit(): void {
    this.#isDirty = true;
    this.updateForm();
    this.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
    if (!this.#root.activeElement) this.#commit();
  }

  #commit(): void {
    if (this.value === this.#committed) return;
    this.#committed = this.value;
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }

  #rememberScroll(): void {
    const scroller = this.#model.view?.scrollDOM;
    this.#scroll = { top: scroller?.scrollTop, left: scroller?.scrollLeft };
  }
}

/** The text of a label, without that of the field inside it. */
function textAround(field: Node, label: Node): string {
  if (label === field) return '';
  if (!label.contains(field)) return label.textContent ?? '';
  return [...label.childNodes].map((child) => textAround(field, child)).join('');
}
