import { NativeSelect, SegmentedControl, Select, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf, formatNumber, formatPercent } from '@/format/numbers';
import type { Units } from '@/format/units';
import { Swatch } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { Term } from '@/ui/term';
import { useUrlState } from '@/ui/use-url-state';
import classes from './map.module.css';
import { hasPosition, type NetworkMove, type NetworkPort } from './network';
import { Schematic } from './schematic';
import { WorldMap } from './world-map';

const MOVE_COUNTS = [20, 50, 150, 500];
const USUAL_MOVE_COUNT = 50;
/** Of the largest move. The thinnest line would make anything smaller look far larger than it is. */
const NEGLIGIBLE_SHARE = 0.005;

interface NetworkPanelProps {
  ports: readonly NetworkPort[];
  /** Largest first. */
  moves: readonly NetworkMove[];
  units: Units;
}

export function NetworkPanel({ ports, moves, units }: NetworkPanelProps): ReactNode {
  const unplaced = ports.filter((port) => !hasPosition(port)).length;
  const canMap = unplaced < ports.length;
  const [view, setView] = useUrlState('view', unplaced > ports.length / 2 ? 'schematic' : 'map');
  const [focusedCode, setFocused] = useUrlState('port');
  const [moveCount, setMoveCount] = useUrlState('moves', String(USUAL_MOVE_COUNT));
  const focused = ports.find(({ code }) => code === focusedCode);
  const relevant = focused ? moves.filter(({ from, to }) => from === focused.code || to === focused.code) : moves;
  const shown = relevant
    .filter(({ quantity }) => quantity >= NEGLIGIBLE_SHARE * relevant[0].quantity)
    .slice(0, Number(moveCount) || USUAL_MOVE_COUNT);
  const showMap = canMap && view === 'map';
  const View = showMap ? WorldMap : Schematic;

  const actions = (
    <>
      <Select
        aria-label="Focus on a port"
        placeholder="All ports"
        size="xs"
        w={190}
        searchable
        clearable
        clearButtonProps={{ 'aria-label': 'Show every port' }}
        limit={100}
        data={ports.map(({ code, name }) => ({ value: code, label: name ? `${name} (${code})` : code }))}
        value={focused?.code ?? null}
        onChange={setFocused}
      />
      {moves.length > MOVE_COUNTS[0] && (
        <NativeSelect
          aria-label="Moves to draw"
          size="xs"
          data={MOVE_COUNTS.map((count) => ({ value: String(count), label: `${count} largest moves` }))}
          value={moveCount}
          onChange={(event) => setMoveCount(event.currentTarget.value)}
        />
      )}
      {canMap && (
        <SegmentedControl
          aria-label="View"
          size="xs"
          data={[
            { value: 'map', label: 'Map' },
            { value: 'schematic', label: 'Schematic' },
          ]}
          value={view}
          onChange={setView}
        />
      )}
    </>
  );

  return (
    <Panel title="Where the empties go" description={describe(focused, ports, shown, units)} actions={actions} flush>
      <View ports={ports} moves={shown} focused={focused?.code ?? null} onSelect={setFocused} />
      <div className={classes.footer}>
        <span>
          <Swatch color="var(--tare-surplus)" />
          <Term name="surplus">Surplus port</Term>
        </span>
        <span>
          <Swatch color="var(--tare-deficit)" />
          <Term name="deficit">Deficit port</Term>
        </span>
        <Text span size="xs" c="dimmed">
          Circles show the net empties sent or received, in {units.quantityRate}.
          {shown.length > 0 && ` The widest line is ${formatNumber(shown[0].quantity)} ${units.quantityRate}.`}
          {showMap && unplaced > 0 && ` The schematic view adds ${countOf(unplaced, 'port')} with no position.`}
        </Text>
      </div>
    </Panel>
  );
}

function describe(
  focused: NetworkPort | undefined,
  ports: readonly NetworkPort[],
  shown: NetworkMove[],
  units: Units,
): string {
  if (focused) {
    return `${focused.name ?? focused.code} sends ${units.quantity(focused.sent)} and receives ${units.quantity(focused.received)} per ${units.period}.`;
  }
  const total = ports.reduce((sum, { sent }) => sum + sent, 0);
  if (total === 0) return 'No empties are moved.';
  const share = (100 * shown.reduce((sum, { quantity }) => sum + quantity, 0)) / total;
  const drawn = share < 99.5 ? ` The lines show ${formatPercent(share, 0)} of that.` : '';
  return `On average ${units.quantity(total)} move per ${units.period}.${drawn}`;
}
