// A server that renders pages imports this module too.
const BaseElement: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** The members that a `<textarea>` has as a field of a form, for an element that keeps its own value. */
export abstract class FormField extends BaseElement {
  static readonly formAssociated: boolean = true;
  protected readonly internals: ElementInternals = this.attachInternals();
  #customError = '';

  abstract value: string;
  /** Where the browser puts the focus, and its message, when the value is not valid. */
  protected abstract get validationAnchor(): HTMLElement | undefined;

  get name(): string {
    return this.getAttribute('name') ?? '';
  }
  set name(name: string | null | undefined) {
    this.reflect('name', name);
  }
  get placeholder(): string {
    return this.getAttribute('placeholder') ?? '';
  }
  set placeholder(placeholder: string | null | undefined) {
    this.reflect('placeholder', placeholder);
  }
  get required(): boolean {
    return this.hasAttribute('required');
  }
  set required(required: boolean) {
    this.toggleAttribute('required', Boolean(required));
  }
  get disabled(): boolean {
    return this.hasAttribute('disabled');
  }
  set disabled(disabled: boolean) {
    this.toggleAttribute('disabled', Boolean(disabled));
  }
  get readOnly(): boolean {
    return this.hasAttribute('readonly');
  }
  set readOnly(readOnly: boolean) {
    this.toggleAttribute('readonly', Boolean(readOnly));
  }

  get form(): HTMLFormElement | null {
    return this.internals.form;
  }
  get labels(): NodeList {
    return this.internals.labels;
  }
  get validity(): ValidityState {
    return this.internals.validity;
  }
  get validationMessage(): string {
    return this.internals.validationMessage;
  }
  get willValidate(): boolean {
    return this.internals.willValidate;
  }
  checkValidity(): boolean {
    return this.internals.checkValidity();
  }
  reportValidity(): boolean {
    return this.internals.reportValidity();
  }
  setCustomValidity(message: string): void {
    this.#customError = message;
    this.updateForm();
  }

  protected reflect(attribute: string, value: string | null | undefined): void {
    if (value === null || value === undefined) this.removeAttribute(attribute);
    else this.setAttribute(attribute, value);
  }

  /** Tells the form the value, and whether it is valid. */
  protected updateForm(): void {
    const valueMissing = this.required && this.value === '';
    // A field of the browser's own has the message in the user's language.
    const missing = (): string =>
      Object.assign(document.createElement('textarea'), { required: true }).validationMessage;
    const message = this.#customError || (valueMissing ? missing() : '');
    this.internals.setFormValue(this.value);
    this.internals.setValidity({ valueMissing, customError: this.#customError !== '' }, message, this.validationAnchor);
  }
}
