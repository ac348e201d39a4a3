import { preparedPages } from './page-kinds.js';

/** What the editor tells the frame page. */
export interface FrameOrder {
  readonly url: string;
  readonly title: string;
  /** Comes back in each report about this page and those that it leads to. */
  readonly turn: number;
}

/** What the frame page tells the editor. The user's pages can forge it. */
export interface FrameReport {
  readonly turn: number;
  /** How often the user has moved on since the order. One step may be reported again, with more known. */
  readonly step: number;
  /** `null` for a page of another origin that does not tell. */
  readonly url: string | null;
  /** The user chose a link to a page that the editor has to prepare. */
  readonly isWanted?: boolean;
}

/**
 * The page that the panel frames, and that frames the user's pages in turn. It has their origin, so it can see where a link
 * has led and keep the scroll position, which the editor cannot. It may also frame other servers, which the editor must not.
 */
export const framePage: string = `<!DOCTYPE html>
<html lang="en">
<title>Preview</title>
<style>
  iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0; background: white; }
  iframe:first-of-type { z-index: 1; }
</style>
<body>
<script>
  const prepared = new RegExp(${JSON.stringify(preparedPages)}, 'i');
  const scrollPlaces = new Map();
  const frames = () => [...document.querySelectorAll('iframe')];
  let latest;

  function show({ url, title, turn }) {
    // The new frame loads behind the old one, so that nothing flickers.
    for (const frame of frames().slice(1)) frame.remove();
    const frame = Object.assign(document.createElement('iframe'), { src: url, title });
    let step = -1;
    const report = (url, isWanted) => parent.postMessage({ turn, step, url, isWanted }, '*');
    latest = { frame, report };

    function follow(page) {
      const { location } = page;
      report(location.href);
      const place = scrollPlaces.get(location.href);
      if (place && step === 0) page.scrollTo({ ...place, behavior: 'instant' });
      page.addEventListener('scroll', () => scrollPlaces.set(location.href, { left: page.scrollX, top: page.scrollY }));
      page.addEventListener('hashchange', () => (step++, report(location.href)));
      page.addEventListener('click', (event) => {
        const link = event.target.closest?.('a[href], area[href]');
        if (event.defaultPrevented || link?.origin !== origin || !prepared.test(link.pathname)) return;
        event.preventDefault();
        report(link.href, true);
      });
    }

    frame.addEventListener('load', () => {
      for (const other of frames()) if (other !== frame && other !== latest.frame) other.remove();
      step++;
      if (frame.contentDocument) return follow(frame.contentWindow);
      report(null);
      frame.contentWindow.postMessage('shoal:where', '*');
    });
    document.body.append(frame);
  }

  addEventListener('message', ({ source, data }) => {
    if (source === parent) show(data);
    else if (source === latest?.frame.contentWindow && data?.shoalUrl) latest.report(data.shoalUrl);
  });
</script>
`;
