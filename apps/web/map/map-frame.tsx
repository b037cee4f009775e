import { ActionIcon } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { IconFocusCentered, IconMinus, IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { fitView, type Point, type Size, type View } from './geometry';
import { type Marker, placeLabels } from './labels';
import { Land } from './land';
import classes from './map.module.css';
import { usePanZoom } from './use-pan-zoom';

interface MapFrameProps {
  label: string;
  /** What the first view shows. At least one. */
  points: Point[];
  mostHeight: number;
  children: (view: View, size: Size) => ReactNode;
}

/** The land, with panning and zooming, under whatever is drawn on it. */
export function MapFrame(props: MapFrameProps): ReactNode {
  const { ref, width } = useElementSize();
  const height = Math.round(Math.max(340, Math.min(props.mostHeight, width * 0.47)));
  return (
    <div ref={ref} className={classes.map} style={{ height }}>
      {width > 0 && <Canvas {...props} size={{ width, height }} />}
    </div>
  );
}

function Canvas({ label, points, size, children }: MapFrameProps & { size: Size }): ReactNode {
  const { view, zoomBy, reset, handlers } = usePanZoom(fitView(points, size), size);
  return (
    <>
      <svg
        {...size}
        {...handlers}
        className={classes.canvas}
        role="img"
        aria-label={`${label} The arrow keys move it.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys pan the map
        tabIndex={0}
      >
        <Land view={view} size={size} />
        {children(view, size)}
      </svg>
      <ActionIcon.Group orientation="vertical" className={classes.controls}>
        <ActionIcon variant="default" size="lg" aria-label="Zoom in" onClick={() => zoomBy(1.6)}>
          <IconPlus size={16} />
        </ActionIcon>
        <ActionIcon variant="default" size="lg" aria-label="Zoom out" onClick={() => zoomBy(1 / 1.6)}>
          <IconMinus size={16} />
        </ActionIcon>
        <ActionIcon variant="default" size="lg" aria-label="Show all ports" onClick={reset}>
          <IconFocusCentered size={16} />
        </ActionIcon>
      </ActionIcon.Group>
    </>
  );
}

export function Labels({ markers, size }: { markers: Marker[]; size: Size }): ReactNode {
  return placeLabels(markers, size).map(({ code, text, x, y }) => (
    <text key={code} x={x} y={y} className={`${classes.label} ${classes.halo}`}>
      {text}
    </text>
  ));
}

export function Arrow({ at, degrees, scale }: { at: Point; degrees: number; scale: number }): ReactNode {
  return (
    <path
      d="M1,0L-1,0.8L-0.5,0L-1,-0.8Z"
      className={classes.arrow}
      transform={`translate(${at.x} ${at.y}) rotate(${degrees}) scale(${scale})`}
    />
  );
}
