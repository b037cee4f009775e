import { type GeoPermissibleObjects, geoPath } from 'd3-geo';
import { type ReactNode, useEffect, useState } from 'react';
import { feature } from 'topojson-client';
import { projection, type Size, type View, WORLD_WIDTH } from './geometry';

type Topology = Parameters<typeof feature>[0];

interface Coast {
  land: GeoPermissibleObjects;
  /** For an SVG path. */
  outline: string;
}

let loading: Promise<Coast> | undefined;

/** Natural Earth's coastlines, bundled with the app and fetched when a map first shows. */
async function loadCoast(): Promise<Coast> {
  const topology = (await import('world-atlas/land-50m.json')).default as unknown as Topology;
  const land = feature(topology, topology.objects.land);
  return { land, outline: geoPath(projection).digits(2)(land) ?? '' };
}

export function useCoast(): Coast | undefined {
  const [coast, setCoast] = useState<Coast>();
  useEffect(() => {
    loading ??= loadCoast();
    loading.then(setCoast, () => {
      loading = undefined;
    });
  }, []);
  return coast;
}

export function Land({ view, size }: { view: View; size: Size }): ReactNode {
  const path = useCoast()?.outline ?? '';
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
