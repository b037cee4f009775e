import { type HTMLAttributes, useRef, useState } from 'react';
import { constrain, type Point, type Size, type View } from './geometry';

const DRAG_STARTS_AT = 4;
const KEY_STEPS: Record<string, Point> = {
  ArrowLeft: { x: -80, y: 0 },
  ArrowRight: { x: 80, y: 0 },
  ArrowUp: { x: 0, y: -80 },
  ArrowDown: { x: 0, y: 80 },
};

interface PanZoom {
  view: View;
  zoomBy: (factor: number) => void;
  reset: () => void;
  handlers: HTMLAttributes<Element>;
}

/** Dragging, double-clicking and the arrow keys. The wheel is left to scroll the page. */
export function usePanZoom(home: View, size: Size): PanZoom {
  const [moved, setMoved] = useState<View | null>(null);
  const grip = useRef<(Point & { view: View }) | null>(null);
  const view = moved ? constrain(moved, size) : home;
  const panned = (from: View, by: Point): View => ({
    ...from,
    x: from.x + by.x / from.zoom,
    y: from.y + by.y / from.zoom,
  });

  return {
    view,
    zoomBy: (factor) => setMoved({ ...view, zoom: view.zoom * factor }),
    reset: () => setMoved(null),
    handlers: {
      onPointerDown: (event) => {
        grip.current = { x: event.clientX, y: event.clientY, view };
      },
      onPointerMove: (event) => {
        if (!grip.current || event.buttons !== 1) return;
        const by = { x: grip.current.x - event.clientX, y: grip.current.y - event.clientY };
        if (Math.hypot(by.x, by.y) < DRAG_STARTS_AT) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setMoved(panned(grip.current.view, by));
      },
      onPointerUp: () => {
        grip.current = null;
      },
      onDoubleClick: (event) => {
        const { left, top } = event.currentTarget.getBoundingClientRect();
        const halfway = {
          x: (event.clientX - left - size.width / 2) / 2,
          y: (event.clientY - top - size.height / 2) / 2,
        };
        setMoved({ ...panned(view, halfway), zoom: view.zoom * 2 });
      },
      onKeyDown: (event) => {
        const step = KEY_STEPS[event.key];
        if (!step) return;
        event.preventDefault();
        setMoved(panned(view, step));
      },
    },
  };
}
