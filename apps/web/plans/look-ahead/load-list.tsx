// One sailing's boxes: a row for each pair of calls, and a column for each type.
import { Badge, Group, Text } from '@mantine/core';
import { IconChevronDown, IconChevronRight, IconLock } from '@tabler/icons-react';
import { type ReactNode, useCallback, useState } from 'react';
import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { formatAmount } from '@/format/units';
import { ShipmentBadge } from '@/inventory/shipment-badge';
import { Panel } from '@/ui/panel';
import { ScrollRegion } from '@/ui/scroll-region';
import { Note } from '@/ui/table';
import { usePlan } from '../context';
import { MoveButtons } from '../move-buttons';
import { QuantityInput } from '../quantity-input';
import classes from './load-list.module.css';
import {
  amendmentOf,
  carrierName,
  describeDay,
  formatBoxes,
  formatTotals,
  type LoadList,
  type Move,
  type Stow,
  stowKey,
  stowsOf,
  teuOf,
  troublesOf,
  typesOf,
} from './moves';
import { SlotBar } from './slots';

export function describeLoad({ totals, loadedTeu }: LoadList): string {
  const loaded = loadedTeu === null ? '' : ` Loaded so far: ${formatNumber(loadedTeu)} TEU.`;
  const isTeu = totals.every(({ equipment }) => equipment === 'TEU');
  return `${formatTotals(totals)}${isTeu ? '' : `: ${formatNumber(teuOf(totals))} TEU`}.${loaded}`;
}

export function LoadListPanel({ list, showsReasons }: { list: LoadList; showsReasons: boolean }): ReactNode {
  const { plan, units, nameOf } = usePlan();
  const types = typesOf(plan, list.moves);
  const title = `${carrierName(list)}, from ${formatDayWithoutYear(list.departsOn)}`;
  // The lists come after the page, too late for the browser to find the one that a link names.
  const scrollIfNamed = useCallback(
    (element: HTMLElement | null) => {
      if (window.location.hash === `#${encodeURIComponent(list.key)}`) element?.scrollIntoView();
    },
    [list.key],
  );
  const badges = (
    <>
      {list.vessel && <Badge color="gray">{list.service}</Badge>}
      {list.isProvisional && (
        <Badge color="gray" variant="default">
          Provisional
        </Badge>
      )}
    </>
  );
  return (
    <div ref={scrollIfNamed} className={classes.list}>
      <Panel title={title} description={describeLoad(list)} actions={badges} flush>
        <ScrollRegion label={title}>
          <table className={classes.stows} aria-label={`Load list of ${title}`}>
            <thead>
              <tr>
                <th scope="col">Load</th>
                <th scope="col">Discharge</th>
                {types.map((type) => (
                  <th key={type} scope="col" className={classes.boxes}>
                    {type ?? units.unit}
                  </th>
                ))}
                <th scope="col" className={classes.cost}>
                  Cost ({units.currency})
                </th>
                <th scope="col" className={classes.why}>
                  Reason
                </th>
              </tr>
            </thead>
            {stowsOf(list.moves).map((stow) => (
              <StowRows key={stowKey(stow[0])} {...{ stow, types, showsReasons }} isMixed={!list.isProvisional} />
            ))}
          </table>
        </ScrollRegion>
        {list.legs.length > 0 && (
          <ol className={classes.legs} aria-label={`Slots of ${title}`}>
            {list.legs.map((leg) => (
              <li key={`${leg.from} ${leg.to} ${leg.departsOn}`}>
                <SlotBar leg={leg} label={`${nameOf(leg.from)} → ${nameOf(leg.to)}`} />
              </li>
            ))}
          </ol>
        )}
      </Panel>
    </div>
  );
}

interface StowRowsProps {
  stow: Stow;
  types: (string | null)[];
  showsReasons: boolean;
  /** The list holds orders, so a provisional row must say that it is none. */
  isMixed: boolean;
}

function StowRows({ stow, types, showsReasons, isMixed }: StowRowsProps): ReactNode {
  const { nameOf } = usePlan();
  const [isOpen, setOpen] = useState(showsReasons);
  const [{ from, to, via, service, isProvisional }] = stow;
  const Chevron = isOpen ? IconChevronDown : IconChevronRight;
  const end = (port: string, day: 'departsOn' | 'arrivesOn'): ReactNode => (
    <>
      <span className={classes.port}>{nameOf(port)}</span> <span className={classes.day}>{describeDay(stow, day)}</span>
    </>
  );
  return (
    <tbody>
      <tr>
        <td>
          {end(from, 'departsOn')}{' '}
          {isProvisional && isMixed && (
            <Badge color="gray" variant="default" size="sm">
              Provisional
            </Badge>
          )}
        </td>
        <td>
          {end(to, 'arrivesOn')}{' '}
          {troublesOf(stow).map(({ label, color }) => (
            <Badge key={label} color={color} size="sm" mr={4}>
              {label}
            </Badge>
          ))}
          {!service && via.length > 0 && <Note>via {via.map(nameOf).join(', ')}</Note>}
        </td>
        {types.map((type) => (
          <td key={type} className={classes.boxes}>
            <Boxes stow={stow} equipment={type} />
          </td>
        ))}
        <td className={classes.cost}>{formatAmount(stow.reduce((sum, { cost }) => sum + cost, 0))}</td>
        <td className={classes.why}>
          <button
            type="button"
            aria-label={`Why ${nameOf(from)} to ${nameOf(to)}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            Why <Chevron size={14} />
          </button>
        </td>
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={types.length + 4} className={classes.reasons}>
            <ul>
              {stow
                .toSorted((one, other) => types.indexOf(one.equipment) - types.indexOf(other.equipment))
                .map((move) => (
                  <Reason key={move.key} move={move} />
                ))}
            </ul>
          </td>
        </tr>
      )}
    </tbody>
  );
}

function Boxes({ stow, equipment }: { stow: Stow; equipment: string | null }): ReactNode {
  const { units, nameOf, canChange, apply } = usePlan();
  const [{ from, to, departureId }] = stow;
  const move = stow.find((each) => each.equipment === equipment);
  if (canChange) {
    return (
      <span className={classes.entry}>
        {move?.locked && <IconLock size={13} role="img" aria-label="Locked" />}
        <QuantityInput
          label={`${equipment ?? units.unit} from ${nameOf(from)} to ${nameOf(to)}`}
          value={move?.boxes ?? null}
          marked={move?.locked}
          onCommit={(boxes) => apply({ lock: [{ from, to, equipment, departureId, quantity: boxes ?? 0 }] })}
        />
      </span>
    );
  }
  if (!move) return <Text c="dimmed">–</Text>;
  const { boxes, shipment } = move;
  const isCancelled = shipment?.status === 'CANCELLED';
  const amendment = amendmentOf(move);
  const loaded = shipment?.loaded ?? null;
  return (
    <>
      {amendment ? <s>{formatNumber(boxes)}</s> : <b>{formatNumber(boxes)}</b>}
      {amendment && <Note>{amendment}</Note>}
      {!isCancelled && loaded !== null && (
        <Text size="xs" c={loaded === shipment?.ordered ? 'var(--tare-better)' : 'var(--tare-worse)'}>
          {loaded === shipment?.ordered ? 'all' : formatNumber(loaded)} loaded
        </Text>
      )}
    </>
  );
}

function Reason({ move }: { move: Move }): ReactNode {
  const { nameOf, canChange } = usePlan();
  const { from, to, equipment, departureId, boxes, previousBoxes, locked, reason, shipment } = move;
  return (
    <li>
      <b>{formatBoxes(boxes, equipment)}</b>
      <span>
        {reason?.text.replaceAll(' × ', '\u00a0×\u00a0')}{' '}
        {previousBoxes !== null && previousBoxes !== boxes && (
          <Text span c="dimmed" inherit>
            {previousBoxes === 0 ? 'New since the last plan.' : `The last plan had ${formatNumber(previousBoxes)}.`}
          </Text>
        )}
      </span>
      {shipment && (
        <Group gap="xs" wrap="nowrap">
          <Note>{shipment.reference}</Note>
          <ShipmentBadge shipment={shipment} />
        </Group>
      )}
      {!shipment && !canChange && locked && <Badge color="gray">Locked</Badge>}
      {canChange && (
        <MoveButtons
          name={`${equipment ? `${equipment} from ` : ''}${nameOf(from)} to ${nameOf(to)}`}
          move={{ from, to, equipment, departureId }}
          quantity={boxes}
          locked={locked}
        />
      )}
    </li>
  );
}
