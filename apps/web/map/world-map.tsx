import { ActionIcon } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { IconFocusCentered, IconMinus, IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { bow, fitView, type Point, project, type Size, shortWay, toScreen } from './geometry';
import { placeLabels } from './labels';
import { Land } from './land';
import classes from './map.module.css';
import {
  hasPosition,
  linesBetween,
  type NetworkViewProps,
  neighbourhood,
  portColor,
  radiusScale,
  shortName,
} from './network';
import { PortTarget } from './port-target';
import { usePanZoom } from './use-pan-zoom';

const SHORTEST_WITH_ARROW = 44;
const THINNEST_WITH_ARROW = 1;

/** Needs at least one port with a position. */
export function WorldMap(props: NetworkViewProps): ReactNode {
  const { ref, width } = useElementSize();
  const height = Math.round(Math.max(340, Math.min(680, width * 0.47)));
  return (
    <div ref={ref} className={classes.map} style={{ height }}>
      {width > 0 && <Canvas {...props} size={{ width, height }} />}
    </div>
  );
}

function Canvas({ ports, moves, focused, onSelect, size }: NetworkViewProps & { size: Size }): ReactNode {
  const placed = ports.filter(hasPosition).map((port) => ({ port, at: project(port.latitude, port.longitude) }));
  const home = fitView(
    placed.map(({ at }) => at),
    size,
  );
  const { view, zoomBy, reset, handlers } = usePanZoom(home, size);
  const radiusOf = radiusScale(ports);
  const near = neighbourhood(moves, focused);
  const markers = placed
    .map(({ port, at }) => ({
      port,
      code: port.code,
      text: shortName(port),
      radius: (ports.length > 60 ? 2.25 : 3) + 12 * radiusOf(port),
      ...toScreen(at, view, size),
    }))
    .sort((a, b) => b.radius - a.radius);
  const labelled = markers
    .filter(({ code }) => near?.has(code) ?? true)
    .sort((a, b) => Number(b.code === focused) - Number(a.code === focused));

  return (
    <>
      <svg
        {...size}
        {...handlers}
        className={classes.canvas}
        role="img"
        aria-label="Map of surplus and deficit ports and the moves between them. The arrow keys move it."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys pan the map
        tabIndex={0}
      >
        <Land view={view} size={size} />
        {linesBetween(markers, moves).map(({ key, from, to, strokeWidth }) => (
          <g key={key} data-from={from.code} data-to={to.code}>
            {shortWay(from, to, view).map(([start, end]) => (
              <Flow key={start.x} from={start} to={end} width={strokeWidth} />
            ))}
          </g>
        ))}
        {markers.map(({ port, x, y, radius }) => (
          <PortTarget
            key={port.code}
            port={port}
            faded={near?.has(port.code) === false}
            focused={focused}
            onSelect={onSelect}
          >
            <circle cx={x} cy={y} r={radius} fill={portColor(port)} fillOpacity={0.9} />
          </PortTarget>
        ))}
        {placeLabels(labelled, size).map(({ code, text, x, y }) => (
          <text key={code} x={x} y={y} className={`${classes.label} ${classes.halo}`}>
            {text}
          </text>
        ))}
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

function Flow({ from, to, width }: { from: Point; to: Point; width: number }): ReactNode {
  const { path, middle, degrees, length } = bow(from, to);
  return (
    <>
      <path d={path} className={classes.flow} strokeWidth={width} />
      {length > SHORTEST_WITH_ARROW && width > THINNEST_WITH_ARROW && (
        <path
          d="M1,0L-1,0.8L-0.5,0L-1,-0.8Z"
          className={classes.arrow}
          transform={`translate(${middle.x} ${middle.y}) rotate(${degrees}) scale(${3.5 + width / 2})`}
        />
      )}
    </>
  );
}
