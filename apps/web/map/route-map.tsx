import { type ReactNode, useMemo } from 'react';
import { alongTheSea, landTest } from './coast';
import { type Position, project, screenLines, seaLine, toScreen } from './geometry';
import { useCoast } from './land';
import classes from './map.module.css';
import { Arrow, Labels, MapFrame } from './map-frame';
import { hasPosition, type Place, shortName } from './network';

const RADIUS = 5;
const SHORTEST_WITH_ARROW = 70;

/** A rotation along the sea. Needs at least one port with a position. */
export function RouteMap({ calls }: { calls: readonly { port: Place; route: readonly Position[] }[] }): ReactNode {
  const coast = useCoast();
  const isLand = useMemo(() => coast && landTest(coast.land), [coast]);
  // Each refresh of the page brings the same routes as new objects.
  const routes = JSON.stringify(calls.map(({ route }) => route));
  const charted = useMemo(() => (JSON.parse(routes) as Position[][]).map(seaLine), [routes]);
  const legs = useMemo(() => (isLand ? charted.map((line) => alongTheSea(line, isLand)) : []), [charted, isLand]);
  const ports = [...new Map(calls.map(({ port }) => [port.code, port])).values()].filter(hasPosition).map((port) => {
    const numbers = calls.flatMap((call, index) => (call.port.code === port.code ? index + 1 : []));
    return {
      code: port.code,
      text: `${numbers.join(', ')} ${shortName(port)}`,
      at: project(port.latitude, port.longitude),
    };
  });
  return (
    <MapFrame label="Map of the rotation." points={[...ports.map(({ at }) => at), ...charted.flat()]} mostHeight={440}>
      {(view, size) => {
        const markers = ports.map(({ at, ...port }) => ({ ...port, radius: RADIUS, ...toScreen(at, view, size) }));
        return (
          <>
            {legs
              .flatMap((leg) => screenLines(leg, view, size))
              .map((line, index) => {
                // A third of the way along, so that the arrows of two legs on one route do not meet.
                const step = Math.floor((line.length - 1) / 3);
                const [at, next, first, last] = [line[step], line[step + 1], line[0], line[line.length - 1]];
                return (
                  // biome-ignore lint/suspicious/noArrayIndexKey: a line has nothing else to know it by
                  <g key={index}>
                    <polyline className={classes.route} points={line.map(({ x, y }) => `${x},${y}`).join(' ')} />
                    {Math.hypot(last.x - first.x, last.y - first.y) > SHORTEST_WITH_ARROW && (
                      <Arrow at={at} degrees={(Math.atan2(next.y - at.y, next.x - at.x) * 180) / Math.PI} scale={6} />
                    )}
                  </g>
                );
              })}
            {markers.map(({ code, text, x, y }) => (
              <circle key={code} className={classes.call} cx={x} cy={y} r={RADIUS}>
                <title>{text}</title>
              </circle>
            ))}
            <Labels markers={markers} size={size} />
          </>
        );
      }}
    </MapFrame>
  );
}
