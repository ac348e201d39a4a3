import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

interface SplitterProps {
  readonly label: string;
  /** It lies across, and is dragged up and down. */
  readonly isAcross: boolean;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** Asks for `from` changed by a distance in pixels, to the right or down. */
  onMove(this: void, from: number, distance: number): void;
  onReset?(this: void): void;
}

const keyStep = 16;

/** The edge between two parts of the window, moved by dragging or with the arrow keys. */
export function Splitter({ label, isAcross, value, min, max, onMove, onReset }: SplitterProps): VNode {
  const grip = useRef({ at: 0, value });
  const positionOf = (event: PointerEvent): number => (isAcross ? event.clientY : event.clientX);
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isAcross ? 'horizontal' : 'vertical'}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={Math.round(value)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { at: positionOf(event), value };
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          onMove(grip.current.value, positionOf(event) - grip.current.at);
      }}
      onDblClick={onReset}
      onKeyDown={({ key }) => {
        const step = { ArrowLeft: -keyStep, ArrowUp: -keyStep, ArrowRight: keyStep, ArrowDown: keyStep }[key];
        if (step) onMove(value, step);
      }}
    />
  );
}
