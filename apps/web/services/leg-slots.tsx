import type { ReactNode } from 'react';
import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { Panel } from '@/ui/panel';
import { ScrollRegion } from '@/ui/scroll-region';
import type { Service } from './service-query';
import classes from './services.module.css';

const LABEL = 'Free slots by week';

export function LegSlots({ service: { legs } }: { service: Service }): ReactNode {
  const most = Math.max(1, ...legs.flatMap(({ weeks }) => weeks.map(({ slots }) => slots)));
  return (
    <Panel
      flush
      title={LABEL}
      description="TEU on each leg, by the week in which the ship starts it. A dash is a week with no ship."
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
                {weeks.map(({ startsOn, departures, slots }) => (
                  <td key={startsOn} data-quiet={departures === 0 || undefined}>
                    {departures === 0 ? '–' : formatNumber(slots)}
                    {departures > 1 && <small>{departures} ships</small>}
                    <div className={classes.bar} style={{ width: `${(100 * slots) / most}%` }} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollRegion>
    </Panel>
  );
}
