import type { ReactNode } from 'react';
import { bow, type Point, project, type Size, shortWay, toScreen, type View } from './geometry';
import classes from './map.module.css';
import { Arrow, Labels, MapFrame } from './map-frame';
import {
  hasPosition,
  linesBetween,
  type NetworkPort,
  type NetworkViewProps,
  neighbourhood,
  portColor,
  radiusScale,
  shortName,
} from './network';
import { PortTarget } from './port-target';

const SHORTEST_WITH_ARROW = 44;
const THINNEST_WITH_ARROW = 1;

/** Needs at least one port with a position. */
export function WorldMap(props: NetworkViewProps): ReactNode {
  const placed = props.ports.filter(hasPosition).map((port) => ({ port, at: project(port.latitude, port.longitude) }));
  return (
    <MapFrame
      label="Map of surplus and deficit ports and the moves between them."
      points={placed.map(({ at }) => at)}
      mostHeight={680}
    >
      {(view, size) => <Network {...props} {...{ placed, view, size }} />}
    </MapFrame>
  );
}

type NetworkProps = NetworkViewProps & { placed: { port: NetworkPort; at: Point }[]; view: View; size: Size };

function Network({ ports, moves, focused, onSelect, placed, view, size }: NetworkProps): ReactNode {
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
      <Labels markers={labelled} size={size} />
    </>
  );
}

function Flow({ from, to, width }: { from: Point; to: Point; width: number }): ReactNode {
  const { path, middle, degrees, length } = bow(from, to);
  return (
    <>
      <path d={path} className={classes.flow} strokeWidth={width} />
      {length > SHORTEST_WITH_ARROW && width > THINNEST_WITH_ARROW && (
        <Arrow at={middle} degrees={degrees} scale={3.5 + width / 2} />
      )}
    </>
  );
}
