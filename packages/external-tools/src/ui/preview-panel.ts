import { messageOf, type Dispose, type Documents, type TextDocument } from '@shoal/core';
import type { ServedPages } from '../plugin/preview/served-pages.js';

export interface PreviewOptions {
  readonly documents: Documents;
  readonly pages: ServedPages;
  /** Waits for a click before the first page is loaded. */
  readonly isPaused: boolean;
}

/** The editor cannot reach into the frame, so the page itself keeps its place from one load to the next. */
const keepScrollPlace = `<script>document.currentScript.remove();if(parent!==self)try{
const key='shoal.scroll:'+location.pathname,[left,top]=JSON.parse(sessionStorage.getItem(key)??'[0,0]');
addEventListener('load',()=>{scrollTo({left,top,behavior:'instant'});
addEventListener('scroll',()=>sessionStorage.setItem(key,JSON.stringify([scrollX,scrollY])))})}catch{}</script>`;

const isHtml = ({ name, path }: TextDocument): boolean => /\.html?$/i.test(name) || (!path && !name.includes('.'));
const isPage = (document: TextDocument): boolean => isHtml(document) || /\.(xhtml|svg)$/i.test(document.name);

function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>) {
  return Object.assign(document.createElement(tag), properties);
}

/** Shows the page that was active last, so that it stays in view while its style sheet is edited. */
export function renderPreview(element: HTMLElement, { documents, pages, isPaused }: PreviewOptions): Dispose {
  const caption = create('p', { className: 'hint preview-caption' });
  const stage = create('div', { className: 'preview-stage' });
  const resume = create('button', { textContent: 'Show the preview', hidden: !isPaused });
  stage.append(resume);
  element.append(caption, stage);
  let page: TextDocument | undefined;
  let isVisible = false;
  let turn = 0;

  const frames = (): HTMLIFrameElement[] => [...stage.querySelectorAll('iframe')];
  function clear(note: string): void {
    caption.textContent = note;
    for (const frame of frames()) frame.remove();
    pages.dropSuffix();
  }

  /** The new frame loads behind the old one, so that nothing flickers. */
  function swapIn(url: string, name: string): void {
    for (const waiting of frames().slice(1)) waiting.remove();
    const frame = create('iframe', { title: `Preview of ${name}`, src: url });
    const isApart = new URL(url, location.href).origin !== location.origin;
    frame.sandbox.add('allow-scripts', 'allow-forms', ...(isApart ? ['allow-same-origin'] : []));
    frame.addEventListener('load', () => frames().forEach((other) => other === frame || other.remove()), {
      once: true,
    });
    stage.append(frame);
    caption.textContent = name;
  }

  async function load(): Promise<void> {
    const mine = ++turn;
    if (!isVisible || !resume.hidden) return clear('');
    if (!page) return clear('Open an HTML or SVG document to see it here.');
    const shown = page;
    try {
      const url = await pages.urlOf(shown, isHtml(shown) ? keepScrollPlace : '');
      if (mine === turn) swapIn(url, shown.name);
    } catch (error) {
      if (mine === turn) clear(messageOf(error));
    }
  }

  function follow(): void {
    const { active, all } = documents;
    const next = [active, page, ...all].find((other) => other && all.includes(other) && isPage(other));
    if (next === page) return;
    page = next;
    void load();
  }

  resume.addEventListener('click', () => {
    resume.hidden = true;
    void load();
  });
  const observer = new ResizeObserver(() => {
    if (isVisible === element.clientWidth > 0) return;
    isVisible = !isVisible;
    // Hiding and showing the panel is as good as the click.
    if (!isVisible) resume.hidden = true;
    void load();
  });
  observer.observe(element);
  const stops = [
    pages.onChange(() => void load()),
    documents.onChange(({ kind }) => kind === 'transaction' || follow()),
  ];
  follow();
  return () => {
    turn++;
    observer.disconnect();
    for (const stop of stops) stop();
    clear('');
    element.replaceChildren();
  };
}
