import type { Dispose } from '@shoal/core';
import type { ServerLog } from '../../plugin/servers/server-log.js';

const redrawPause = 250;

/** Shows a log, and follows its end unless the user has scrolled up or is selecting. */
export function renderLog(element: HTMLElement, log: ServerLog): Dispose {
  const view = element.appendChild(document.createElement('pre'));
  Object.assign(view, { className: 'server-log', tabIndex: 0, role: 'log', ariaLabel: 'Log', ariaLive: 'off' });
  let timer: ReturnType<typeof setTimeout> | undefined;

  function draw(): void {
    timer = undefined;
    if (view.scrollHeight - view.scrollTop - view.clientHeight > 20 || (view.textContent && String(getSelection())))
      return;
    view.textContent = log.text || 'The server has not been started.';
    view.scrollTop = view.scrollHeight;
  }
  const drawSoon = (): void => void (timer ??= setTimeout(draw, redrawPause));
  timer = setTimeout(draw);
  view.addEventListener('scroll', drawSoon);
  const stop = log.changes.subscribe(drawSoon);
  return () => {
    stop();
    clearTimeout(timer);
  };
}
