import { geoPath } from 'd3-geo';
import { type ReactNode, useEffect, useState } from 'react';
import { feature } from 'topojson-client';
import { projection, type Size, type View, WORLD_WIDTH } from './geometry';

type Topology = Parameters<typeof feature>[0];

let outline: Promise<string> | undefined;

/** Natural Earth's coastlines, bundled with the app and fetched when a map first shows. */
async function loadOutline(): Promise<string> {
  const topology = (await import('world-atlas/land-50m.json')).default as unknown as Topology;
  return geoPath(projection).digits(2)(feature(topology, topology.objects.land)) ?? '';
}

export function Land({ view, size }: { view: View; size: Size }): ReactNode {
  const [path, setPath] = useState('');
  useEffect(() => {
    outline ??= loadOutline();
    outline.then(setPath, () => {
      outline = undefined;
    });
  }, []);
  const reach = WORLD_WIDTH / 2 + size.width / view.zoom / 2;
  const copies = [-WORLD_WIDTH, 0, WORLD_WIDTH].filter((shift) => Math.abs(shift - view.x) < reach);
  return (
    <g
      fill="var(--tare-land)"
      transform={`translate(${size.width / 2} ${size.height / 2}) scale(${view.zoom}) translate(${-view.x} ${-view.y})`}
    >
      {copies.map((shift) => (
        <path key={shift} d={path} transform={`translate(${shift})`} />
      ))}
    </g>
  );
}
