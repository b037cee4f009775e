import { useElementSize } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { formatNumber, withSign } from '@/format/numbers';
import { ScrollRegion } from '@/ui/scroll-region';
import classes from './map.module.css';
import {
  linesBetween,
  type NetworkPort,
  type NetworkViewProps,
  neighbourhood,
  netSent,
  portColor,
  radiusScale,
  shortName,
} from './network';
import { PortTarget } from './port-target';

const ROW_HEIGHT = 26;
const PADDING = 20;

interface Node {
  port: NetworkPort;
  x: number;
  y: number;
  /** 1 where the middle of the drawing is to the right, else -1. */
  inward: number;
}

function layOut(ports: readonly NetworkPort[], width: number): { nodes: Node[]; height: number } {
  const bySize = ports.toSorted((a, b) => Math.abs(netSent(b)) - Math.abs(netSent(a)));
  const sides = [bySize.filter((port) => netSent(port) > 0), bySize.filter((port) => netSent(port) <= 0)];
  const height = Math.max(220, 2 * PADDING + ROW_HEIGHT * Math.max(sides[0].length, sides[1].length));
  const inset = Math.min(width * 0.36, Math.max(240, width * 0.24));
  const nodes = sides.flatMap((side, isRight) =>
    side.map((port, row) => ({
      port,
      x: isRight ? width - inset : inset,
      // Long lists start together at the top, where the large flows are; short ones share out the height.
      y: PADDING + (row + 0.5) * (ports.length > 40 ? ROW_HEIGHT : (height - 2 * PADDING) / side.length),
      inward: isRight ? -1 : 1,
    })),
  );
  return { nodes, height };
}

function link(from: Node, to: Node): string {
  const reach = from.x === to.x ? 40 + Math.min(80, Math.abs(from.y - to.y) / 4) : Math.abs(from.x - to.x) / 2;
  return `M${from.x},${from.y}C${from.x + from.inward * reach},${from.y} ${to.x + to.inward * reach},${to.y} ${to.x},${to.y}`;
}

/** Surplus ports on the left and deficit ports on the right. It needs no positions. */
export function Schematic({ ports, moves, focused, onSelect }: NetworkViewProps): ReactNode {
  const { ref, width } = useElementSize();
  const near = neighbourhood(moves, focused);
  const { nodes, height } = layOut(near ? ports.filter(({ code }) => near.has(code)) : ports, width);
  const radiusOf = radiusScale(ports);
  return (
    <ScrollRegion label="Schematic view" maxHeight={560}>
      <div ref={ref} className={classes.map}>
        <svg
          width={width}
          height={height}
          display="block"
          role="img"
          aria-label="Surplus ports on the left send empties to deficit ports on the right"
        >
          {linesBetween(nodes, moves).map(({ key, from, to, strokeWidth }) => (
            <path key={key} d={link(from, to)} className={classes.flow} strokeWidth={strokeWidth} />
          ))}
          {nodes.map(({ port, x, y, inward }) => (
            <PortTarget key={port.code} port={port} focused={focused} onSelect={onSelect}>
              <circle cx={x} cy={y} r={4 + 7.5 * radiusOf(port)} fill={portColor(port)} />
              <g textAnchor={inward > 0 ? 'end' : 'start'}>
                <text x={x - inward * 20} y={y} className={classes.amount}>
                  {withSign(netSent(port), formatNumber)}
                </text>
                <text x={x - inward * 76} y={y} className={classes.label}>
                  {shortName(port)}
                </text>
              </g>
            </PortTarget>
          ))}
        </svg>
      </div>
    </ScrollRegion>
  );
}
