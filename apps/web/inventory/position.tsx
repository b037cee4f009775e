import { Modal, NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { formatDay, formatDayWithoutYear } from '@/format/dates';
import { countOf, formatNumber, withSign } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { optionsOf } from '@/ui/options';
import { Note } from '@/ui/table';
import { useReturnFocus } from '@/ui/use-return-focus';
import classes from './inventory.module.css';

const TERM = graphql(`
  fragment StockTerm on StockTerm {
    kind quantity day until equipment isEstimate depot time timing source sourceName reference otherPort shipmentCount
  }
`);

export const POSITION = graphql(
  `
    fragment StockPosition on StockPosition {
      port day unit countedOn onHand underWay damaged
      terms { ...StockTerm } inCount { ...StockTerm } due { ...StockTerm }
    }
  `,
  [TERM],
);

type Term = FragmentOf<typeof TERM>;
export type Position = FragmentOf<typeof POSITION>;
export type Timing = NonNullable<Term['timing']>;

/** A stock figure that opens to how it adds up. */
export function FigureButton({ value, of, onOpen }: { value: number; of: string; onOpen: () => void }): ReactNode {
  const text = formatNumber(value);
  return (
    <button type="button" className={classes.figure} aria-label={`${text} ${of}: how it adds up`} onClick={onOpen}>
      {text}
    </button>
  );
}

export function PositionModal({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  useReturnFocus();
  return (
    <Modal opened title={title} size="lg" onClose={onClose}>
      {children}
    </Modal>
  );
}

function titleOf({ kind, depot, reference, otherPort, shipmentCount, day }: Term): string {
  if (kind === 'COUNT') return depot ? `Count at ${depot}` : 'Count';
  if (kind === 'RETURNS') return 'Returned empty';
  if (kind === 'EXPORTS') return 'Taken for exports';
  const noun = kind === 'ARRIVAL' ? 'arrival' : 'departure';
  if (shipmentCount) return countOf(shipmentCount, `more ${noun}`);
  const name = kind === 'ARRIVAL' ? 'Arrival' : 'Departure';
  if (!day) return `${name}s`;
  return [name, reference, otherPort && `${kind === 'ARRIVAL' ? 'from' : 'to'} ${otherPort}`].filter(Boolean).join(' ');
}

function sourceOf({ source, sourceName, until, isEstimate }: Term): string | null {
  if (until) return isEstimate ? 'by the forecast' : 'by the demand history';
  if (isEstimate) return 'this equipment’s estimated share';
  if (source === 'IMPORT') return `from “${sourceName}”`;
  if (source === 'PLAN') return 'entered in a plan';
  return sourceName && `entered by ${sourceName}`;
}

function detailsOf(term: Term): string {
  const { day, until, time, equipment } = term;
  const when = day && (until && until !== day ? `${formatDayWithoutYear(day)} to ${formatDay(until)}` : formatDay(day));
  return [equipment, time ? `${when}, ${time}` : when, sourceOf(term)].filter(Boolean).join(' · ');
}

function Sum({
  caption,
  terms,
  total,
}: {
  caption: string;
  terms: readonly Term[];
  total?: [string, number];
}): ReactNode {
  const keyed = terms.map((term, index) => ({ term, key: index }));
  return (
    <table className={classes.sum}>
      <caption>{caption}</caption>
      <tbody>
        {keyed.map(({ term, key }) => (
          <tr key={key}>
            <th scope="row">
              {titleOf(term)}
              <Note>{detailsOf(term)}</Note>
            </th>
            <td>{term.kind === 'COUNT' ? formatNumber(term.quantity) : withSign(term.quantity, formatNumber)}</td>
          </tr>
        ))}
      </tbody>
      {total && (
        <tfoot>
          <tr>
            <th scope="row">{total[0]}</th>
            <td>{formatNumber(total[1])}</td>
          </tr>
        </tfoot>
      )}
    </table>
  );
}

const TIMINGS = { START_OF_DAY: 'Before that day’s moves', END_OF_DAY: 'After that day’s moves' };
const UNSTATED = 'Before that day’s moves, but for those already confirmed';

interface TimingProps {
  count: Term;
  /** Left out where the viewer cannot change it. */
  onTiming?: (timing: Timing) => Promise<unknown>;
}

function CountTiming({ count: { day, timing }, onTiming }: TimingProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const label = `The count of ${formatDay(day ?? '')} was taken`;
  if (!onTiming) return <Text>{`${label} ${(timing ? TIMINGS[timing] : UNSTATED).toLowerCase()}.`}</Text>;
  return (
    <NativeSelect
      label={label}
      description="A count includes the moves of earlier days. Say here whether it includes those of its own."
      data={[...(timing ? [] : [{ value: '', label: UNSTATED }]), ...optionsOf(TIMINGS)]}
      value={timing ?? ''}
      aria-busy={busy}
      onChange={({ currentTarget: { value } }) => {
        setBusy(true);
        onTiming(value as Timing).finally(() => setBusy(false));
      }}
    />
  );
}

export function PositionSum({ position, onTiming }: { position: Position } & Pick<TimingProps, 'onTiming'>): ReactNode {
  const { day, unit, terms, inCount, due, onHand, underWay, damaged, countedOn } = position;
  const count = terms.find(({ kind }) => kind === 'COUNT');
  const missesDemand = countedOn !== null && countedOn < day && !terms.some(({ until }) => until);
  return (
    <Stack>
      <Sum caption={`On ${formatDay(day)}, in ${unit}`} terms={terms} total={['On hand', onHand]} />
      {!count && <Text c="dimmed">There is no count, so the sum starts from 0.</Text>}
      {missesDemand && <Text c="dimmed">No exports or returns since the count are reckoned in.</Text>}
      {damaged !== 0 && <Text c="dimmed">Damaged, and not on hand: {formatNumber(damaged)}.</Text>}
      {count && <CountTiming count={count} onTiming={onTiming} />}
      {inCount.length > 0 && <Sum caption="That day’s moves that the count includes" terms={inCount} />}
      {due.length > 0 && <Sum caption="Still to arrive" terms={due} total={['Under way', underWay]} />}
    </Stack>
  );
}
