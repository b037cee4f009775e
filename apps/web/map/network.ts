export interface Place {
  code: string;
  name?: string | null;
  latitude?: number | null;
  longitude?: number | null;
}

export interface NetworkPort extends Place {
  sent: number;
  received: number;
}

export interface NetworkMove {
  from: string;
  to: string;
  quantity: number;
}

/** What the map and the schematic view both take. */
export interface NetworkViewProps {
  ports: readonly NetworkPort[];
  /** Largest first. */
  moves: readonly NetworkMove[];
  focused: string | null;
  onSelect: (code: string | null) => void;
}

export const netSent = (port: NetworkPort): number => port.sent - port.received;

export function portColor(port: NetworkPort): string {
  if (netSent(port) === 0) return 'var(--mantine-color-placeholder)';
  return netSent(port) > 0 ? 'var(--tare-surplus)' : 'var(--tare-deficit)';
}

export function hasPosition<Port extends Place>(port: Port): port is Port & { latitude: number; longitude: number } {
  return typeof port.latitude === 'number' && typeof port.longitude === 'number';
}

/** Gives a port's radius as a share of the largest, so that a circle's area follows the net empties. */
export function radiusScale(ports: readonly NetworkPort[]): (port: NetworkPort) => number {
  const largest = ports.reduce((most, port) => Math.max(most, Math.abs(netSent(port))), Number.MIN_VALUE);
  return (port) => Math.sqrt(Math.abs(netSent(port)) / largest);
}

/** The focused port and those it trades empties with; null when no port has the focus. */
export function neighbourhood(moves: readonly NetworkMove[], focused: string | null): Set<string> | null {
  return focused === null ? null : new Set([focused, ...moves.flatMap(({ from, to }) => [from, to])]);
}

/** A line for each move whose ports are both drawn. `moves` come largest first. */
export function linesBetween<End extends { port: NetworkPort }>(
  ends: readonly End[],
  moves: readonly NetworkMove[],
): { key: string; from: End; to: End; strokeWidth: number }[] {
  const byCode = new Map(ends.map((end) => [end.port.code, end]));
  return moves.flatMap((move) => {
    const [from, to] = [byCode.get(move.from), byCode.get(move.to)];
    if (!from || !to) return [];
    const strokeWidth = Math.max(1, (9 * move.quantity) / moves[0].quantity);
    return { key: JSON.stringify([move.from, move.to]), from, to, strokeWidth };
  });
}

const LONGEST_NAME = 22;

export function shortName({ name, code }: Place): string {
  const text = name ?? code;
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text;
}
