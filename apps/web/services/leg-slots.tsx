import type { ReactNode } from 'react';
import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { Panel } from '@/ui/panel';
import { ScrollRegion } from '@/ui/scroll-region';
import type { Service } from './service-query';
import classes from './services.module.css';

const LABEL = 'Slots by week';

export function LegSlots({ service: { legs } }: { service: Service }): ReactNode {
  return (
    <Panel
      flush
      title={LABEL}
      description="TEU of empties booked on each leg, and its slots, by the week in which the ship starts it. A dash is a week with no ship."
    >
      <ScrollRegion label={LABEL}>
        <table className={classes.matrix} aria-label={LABEL}>
          <thead>
            <tr>
              <th scope="col">Leg</th>
              {legs[0].weeks.map(({ startsOn }) => (
                <th scope="col" key={startsOn}>
                  {formatDayWithoutYear(startsOn)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {legs.map(({ from, to, weeks }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a rotation can sail one leg twice
              <tr key={index}>
                <th scope="row">
                  {from.code} → {to.code}
                </th>
                {weeks.map((week) => (
                  <Use key={week.startsOn} week={week} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollRegion>
    </Panel>
  );
}

function Use({ week: { departures, slots, booked } }: { week: Service['legs'][number]['weeks'][number] }): ReactNode {
  if (departures === 0) return <td data-quiet>–</td>;
  // Less than a forty-foot box is left.
  const state = booked > slots ? 'over' : booked > 0 && slots - booked < 2 ? 'full' : undefined;
  return (
    <td data-quiet={booked === 0 || undefined} data-tone={state}>
      {formatNumber(booked)}
      <small>
        {state ? `${state}, ` : 'of '}
        {formatNumber(slots)}
      </small>
      {departures > 1 && <small>{departures} ships</small>}
      <div className={classes.bar}>
        <div style={{ width: `${booked && Math.min(100, (100 * booked) / slots)}%` }} />
      </div>
    </td>
  );
}
