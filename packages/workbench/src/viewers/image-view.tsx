import { messageOf, type ViewerContent, type ViewerTab } from '@shoal/core';
import { IconButton, mount } from '@shoal/ui';
import { ZoomIn, ZoomOut } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isSvg, readImage, type ImageServices, type ImageSource } from './image-source.js';
import { clampZoom, formatBytes, stepZoom, zoomToFit, type Size } from './image-zoom.js';

const css = String.raw;
const margin = 16;

export const imageStyles: string = css`
  .image-stage {
    display: grid;
    flex: 1;
    min-height: 0;
    padding: ${margin}px;
    overflow: auto;
    outline: 0;
  }
  .image-stage > * {
    margin: auto;
  }
  .image-stage > img {
    background: repeating-conic-gradient(#e4e4e4 0 25%, #fff 0 50%) 0 0 / 16px 16px;
    box-shadow: 0 0 0 1px var(--shoal-border);
  }
  .image-zoom {
    min-width: 44px;
    text-align: center;
  }
`;

type Picture = ImageSource & Size;

/** The file's picture, or why there is none. It follows the file on disk. */
function usePicture(path: string, services: ImageServices): Picture | string | undefined {
  const [picture, setPicture] = useState<Picture | string>();

  async function decode(): Promise<Picture> {
    const source = await readImage(path, services);
    const image = Object.assign(new Image(), { src: source.url });
    await image.decode().catch(() => {
      source.release();
      throw new Error(`${path} is damaged, or is not an image that this browser can show`);
    });
    // An SVG need not have a size, and browsers then draw it at 300 by 150.
    return { ...source, width: image.naturalWidth || 300, height: image.naturalHeight || 150 };
  }

  useLayoutEffect(() => {
    let latest = 0;
    async function load(): Promise<void> {
      const turn = ++latest;
      const result = await decode().catch(messageOf);
      if (turn === latest) setPicture(result);
      else if (typeof result === 'object') result.release();
    }
    const stopWatching = services.files.watch(path, () => void load());
    void load();
    return () => {
      latest++;
      stopWatching();
    };
  }, []);
  useLayoutEffect(() => (typeof picture === 'object' ? picture.release : undefined), [picture]);
  return picture;
}

function ImageView({ tab, services }: { tab: ViewerTab; services: ImageServices }): VNode {
  const path = tab.path!;
  const picture = usePicture(path, services);
  const stage = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<Size>({ width: 0, height: 0 });
  const stored = (tab.state as { zoom?: unknown } | null | undefined)?.zoom;
  /** Without one, the image is fitted to the tab. */
  const [chosen, setChosen] = useState(typeof stored === 'number' ? clampZoom(stored) : undefined);
  const zoom = chosen ?? (typeof picture === 'object' ? zoomToFit(picture, room) : 1);
  /** The middle of what is in view, as shares of the whole, so that zooming stays on it. */
  const centre = useRef({ x: 0.5, y: 0.5 });

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry!.contentRect));
    observer.observe(stage.current!);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    const box = stage.current!;
    const { x, y } = centre.current;
    box.scrollTo(x * box.scrollWidth - box.clientWidth / 2, y * box.scrollHeight - box.clientHeight / 2);
  }, [zoom]);

  function zoomTo(next: number | undefined): void {
    const box = stage.current!;
    centre.current = {
      x: (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth,
      y: (box.scrollTop + box.clientHeight / 2) / box.scrollHeight,
    };
    setChosen(next);
    tab.update({ state: { zoom: next } });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const larger = stepZoom(zoom, 1);
    const zooms = { '+': larger, '=': larger, '-': stepZoom(zoom, -1), 0: undefined, 1: 1 };
    if (!Object.hasOwn(zooms, event.key) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    zoomTo(zooms[event.key as keyof typeof zooms]);
  }

  function onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomTo(clampZoom(zoom * Math.exp(-event.deltaY / 400)));
  }

  return (
    <div class="filled" onKeyDown={onKeyDown}>
      <div class="viewer-bar">
        <IconButton icon={ZoomOut} title="Zoom out (−)" onClick={() => zoomTo(stepZoom(zoom, -1))} />
        <output class="image-zoom" aria-label="Zoom">
          {Math.round(zoom * 100)}%
        </output>
        <IconButton icon={ZoomIn} title="Zoom in (+)" onClick={() => zoomTo(stepZoom(zoom, 1))} />
        <button
          class="flat-button"
          title="Fit (0)"
          aria-pressed={chosen === undefined}
          onClick={() => zoomTo(undefined)}
        >
          Fit
        </button>
        <button class="flat-button" title="Actual size (1)" aria-pressed={chosen === 1} onClick={() => zoomTo(1)}>
          Actual size
        </button>
        {isSvg(path) && (
          <button class="flat-button" onClick={() => services.openAsText(path)}>
            Edit as text
          </button>
        )}
        <span class="spacer" />
        {typeof picture === 'object' && (
          <span class="hint">
            {picture.width} × {picture.height} pixels · {formatBytes(picture.byteLength)}
          </span>
        )}
      </div>
      <div ref={stage} class="image-stage" role="group" aria-label="Picture" tabIndex={0} autofocus onWheel={onWheel}>
        {typeof picture === 'string' && (
          <p class="error" role="alert">
            {picture}.
          </p>
        )}
        {typeof picture === 'object' && (
          <img
            src={picture.url}
            alt={tab.name}
            style={{
              width: `${picture.width * zoom}px`,
              height: `${picture.height * zoom}px`,
              imageRendering: zoom >= 3 && !isSvg(path) ? 'pixelated' : 'auto',
            }}
          />
        )}
      </div>
    </div>
  );
}

export function imageContent(tab: ViewerTab, services: ImageServices): ViewerContent {
  if (tab.path === undefined) throw new Error('the tab has no file');
  return { render: (element) => mount(element, <ImageView tab={tab} services={services} />) };
}
