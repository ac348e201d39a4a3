import { codeOf, messageOf, type Dispose, type TextDocument, type Workbench } from '@shoal/core';
import type { FrameOrder, FrameReport } from '../engine/preview/frame-page.js';
import { kindOfPage } from '../engine/preview/page-kinds.js';
import type { AddressServices, PageAddresses, Place } from '../plugin/preview/page-addresses.js';
import { previewAddress } from '../plugin/preview/preview-address.js';
import type { PreviewControls } from '../plugin/preview/preview-controls.js';

export interface PreviewOptions extends Pick<AddressServices, 'documents' | 'preferences' | 'trust'> {
  readonly addresses: PageAddresses;
  readonly workbench: Workbench;
  /** Waits for a click before the first page is loaded. */
  readonly isPaused: boolean;
}

const placesKept = 100;

const isSame = (a: Place | undefined, b: Place | undefined): boolean => a?.path === b?.path && a?.tail === b?.tail;

function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>) {
  return Object.assign(document.createElement(tag), properties);
}

/** Shows the page that was active last, so that it stays in view while its style sheet is edited, and what its links lead to. */
export class PreviewPanel implements PreviewControls {
  readonly #element: HTMLElement;
  readonly #options: PreviewOptions;
  readonly #caption = create('p', { className: 'hint preview-caption' });
  readonly #stage = create('div', { className: 'preview-stage' });
  readonly #button = create('button', { hidden: true });
  readonly #stops: Dispose[];
  #frame: { readonly element: HTMLIFrameElement; readonly url: string; readonly loaded: Promise<unknown> } | undefined;
  /** The pages so far, with the shown one last. `undefined` stands for one beyond the site. */
  #trail: (Place | undefined)[] = [];
  #followed: { readonly document: TextDocument; readonly path: string } | undefined;
  #width: number | undefined;
  #isVisible = false;
  #isPaused: boolean;
  /** Counts the loads, so that what is heard of an earlier one can be ignored. */
  #turn = 0;
  #step = 0;

  constructor(element: HTMLElement, options: PreviewOptions) {
    const { addresses, documents, preferences, trust } = options;
    [this.#element, this.#options, this.#isPaused] = [element, options, options.isPaused];
    this.#stage.append(this.#button);
    element.append(this.#caption, this.#stage);
    const observer = new ResizeObserver(() => this.#onResize());
    observer.observe(this.#stage);
    const onMessage = (event: MessageEvent): void => {
      if (event.source && event.source === this.#frame?.element.contentWindow) this.#onReport(event.data ?? {});
    };
    addEventListener('message', onMessage);
    this.#stops = [
      () => observer.disconnect(),
      () => removeEventListener('message', onMessage),
      addresses.pages.onChange((change) => this.#place && (change === 'saved' || !this.#place.isRun) && this.reload()),
      documents.onChange(
        ({ kind, document }) => kind === 'transaction' || this.#follow(kind === 'activated' && document),
      ),
      preferences.onChange((id) => [previewAddress.id, 'site.root'].includes(id) && this.reload()),
      trust?.onChange(() => this.#place?.isRun && this.reload()) ?? (() => {}),
    ];
    this.#follow(false);
  }

  get canGoBack(): boolean {
    return this.#trail.slice(0, -1).some(Boolean);
  }

  get width(): number | undefined {
    return this.#width;
  }

  set width(width: number | undefined) {
    this.#width = width;
    this.#layOut();
  }

  back(): void {
    this.#trail.pop();
    this.reload();
  }

  /** A page beyond the site has no known address, so this goes back to the last one that has. */
  reload(): void {
    while (this.#trail.length > 0 && !this.#place) this.#trail.pop();
    void this.#load();
  }

  dispose(): void {
    this.#turn++;
    for (const stop of this.#stops) stop();
    this.#element.replaceChildren();
  }

  get #place(): Place | undefined {
    return this.#trail.at(-1);
  }

  #visit(place: Place | undefined): void {
    if (this.#trail.length === 0 || !isSame(place, this.#place))
      this.#trail = [...this.#trail, place].slice(-placesKept);
  }

  #follow(activated: TextDocument | false): void {
    const { documents, addresses } = this.#options;
    const { pathOf } = addresses.pages;
    const before = this.#followed;
    const candidates = [documents.active, before?.document, ...documents.all];
    const document = candidates.find((each) => each && documents.all.includes(each) && kindOfPage(pathOf(each)));
    const path = document && pathOf(document);
    if (path === before?.path && (activated !== document || path === this.#place?.path)) return;
    this.#followed = document && { document, path: path! };
    // The former page was closed or has another path now, and may not be there to go back to.
    if (before && !documents.all.some((each) => pathOf(each) === before.path))
      this.#trail = this.#trail.filter((place) => place?.path !== before.path);
    if (document) this.#visit(addresses.placeOfDocument(document));
    else this.#trail = [];
    this.reload();
  }

  #onReport({ turn, step = 0, url, isWanted }: Partial<FrameReport>): void {
    if (turn !== this.#turn) return;
    const place = typeof url === 'string' ? this.#options.addresses.placeOfUrl(url) : undefined;
    if (isWanted) {
      if (place) this.#visit(place);
      return this.reload();
    }
    // The same step again is a redirect, or a page that has now told where it is.
    if (step === this.#step) {
      if (!place) return;
      this.#trail.pop();
    }
    this.#step = step;
    this.#visit(place);
    this.#showLabel();
  }

  #onResize(): void {
    this.#layOut();
    if (this.#isVisible === this.#element.clientWidth > 0) return;
    this.#isVisible = !this.#isVisible;
    // Hiding and showing the panel is as good as the click.
    if (!this.#isVisible) this.#isPaused = false;
    this.reload();
  }

  /** A page that is wider than the panel is scaled down, so that it is still laid out as on the device. */
  #layOut(): void {
    const room = this.#stage.clientWidth;
    const width = this.#width ?? room;
    this.#stage.classList.toggle('has-device', this.#width !== undefined);
    this.#stage.style.setProperty('--page-width', `${width}px`);
    this.#stage.style.setProperty('--page-scale', String(Math.min(1, room / width) || 1));
    this.#options.workbench.refresh();
  }

  #showLabel(): void {
    const place = this.#place;
    this.#caption.textContent = place ? this.#options.addresses.labelOf(place) : 'A page that a link has led to';
    this.#options.workbench.refresh();
  }

  #showNote(note: string, action?: { title: string; run(): unknown }): void {
    this.#frame?.element.remove();
    this.#frame = undefined;
    this.#caption.textContent = note;
    Object.assign(this.#button, { hidden: !action, textContent: action?.title ?? '', onclick: () => action?.run() });
    this.#options.workbench.refresh();
  }

  /** The frame stays from page to page, unless the server has come back with another address. */
  async #send(frameUrl: string, order: FrameOrder): Promise<void> {
    if (this.#frame?.url !== frameUrl) {
      this.#showNote('');
      const element = create('iframe', { title: 'Preview', src: frameUrl });
      const isApart = new URL(frameUrl, location.href).origin !== location.origin;
      element.sandbox.add('allow-scripts', 'allow-forms', ...(isApart ? ['allow-same-origin'] : []));
      const loaded = new Promise((resolve) => element.addEventListener('load', resolve));
      this.#frame = { element, url: frameUrl, loaded };
      this.#stage.append(element);
    }
    const { element, loaded } = this.#frame;
    this.#showLabel();
    await loaded;
    if (order.turn === this.#turn) element.contentWindow?.postMessage(order, '*');
  }

  async #load(): Promise<void> {
    const { addresses, trust } = this.#options;
    const [turn, place] = [++this.#turn, this.#place];
    this.#step = 0;
    if (!this.#isVisible) return this.#showNote('');
    if (this.#isPaused)
      return this.#showNote('', { title: 'Show the preview', run: () => ((this.#isPaused = false), this.reload()) });
    if (!place) return this.#showNote('Open an HTML, Markdown, PHP or SVG document to see it here.');
    try {
      const [frameUrl, url] = await Promise.all([addresses.frameUrl(), addresses.urlOf(place)]);
      if (turn === this.#turn)
        await this.#send(frameUrl, { url, turn, title: `Preview of ${addresses.labelOf(place)}` });
    } catch (error) {
      // The click takes back an earlier no.
      const run = () => trust?.forget(place.path).then(() => addresses.askToRun(place));
      const action = codeOf(error) === 'EUNTRUSTED' ? { title: 'Run with PHP…', run } : undefined;
      if (turn === this.#turn) this.#showNote(messageOf(error), action);
    }
  }
}
