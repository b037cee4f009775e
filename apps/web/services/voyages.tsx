import { ActionIcon, Badge, Menu } from '@mantine/core';
import { IconCalendarTime, IconDots } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { DAY_MS, formatDay, formatDayWithoutYear } from '@/format/dates';
import { formatNumber, withSign } from '@/format/numbers';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { Panel } from '@/ui/panel';
import { ScrollRegion } from '@/ui/scroll-region';
import { Empty } from '@/ui/states';
import { useWorkspace } from '@/workspace/context';
import { statusLabel } from './labels';
import { DELETE_SAILINGS, UPSERT_SAILINGS } from './mutations';
import { type EditedSailing, SailingDialog } from './sailing-dialog';
import type { Service, Voyage } from './service-query';
import classes from './services.module.css';

type Call = Voyage['calls'][number];

const isBlank = ({ calls }: Voyage): boolean => calls.every(({ statuses }) => statuses.includes('BLANK'));
const distinct = (texts: (string | null)[]): string => [...new Set(texts.filter(Boolean))].join(' / ');

function nameOf({ sailings, calls }: Voyage): string {
  const name = [distinct(sailings.map(({ vessel }) => vessel)), distinct(sailings.map(({ voyage }) => voyage))]
    .join(' ')
    .trim();
  return name || `the voyage of ${formatDay(calls[0].plannedOn)}`;
}

/** A call stands under the next column of its port, or else beside the call before it. */
function cellsOf({ calls }: Voyage, ports: string[]): Call[][] {
  const cells: Call[][] = ports.map(() => []);
  let column = 0;
  for (const call of calls) {
    const isFree = (port: string, index: number): boolean => port === call.port.code && cells[index].length === 0;
    const own = [call.index ?? -1].find((index) => ports[index] === call.port.code);
    const onward = ports.findIndex((port, index) => index >= column && isFree(port, index));
    const next = call.index === null ? onward : ports.findIndex(isFree);
    const isSeated = call.index !== null || calls.every(({ index }) => index === null);
    column = own ?? (isSeated && next >= 0 ? next : column);
    cells[column].push(call);
  }
  return cells;
}

function CallCell({ call, port }: { call: Call; port: string }): ReactNode {
  const { plannedOn, arrivesOn, departsOn, isDated, isMade, statuses, slots } = call;
  const late = (Date.parse(departsOn) - Date.parse(plannedOn)) / DAY_MS;
  const notes = statuses.map(statusLabel).join(', ');
  const where = call.port.code === port ? '' : `${call.port.code} `;
  if (!isMade) return <div data-tone="lost">{where + notes}</div>;
  return (
    <div
      data-quiet={!isDated || undefined}
      title={`Arrives ${formatDay(arrivesOn)}, leaves ${formatDay(departsOn)} with ${formatNumber(slots ?? 0)} TEU free`}
    >
      {where + formatDayWithoutYear(departsOn)}
      {(late !== 0 || notes) && (
        <small data-tone="late">
          {[late !== 0 && `${withSign(late, String)} d`, notes].filter(Boolean).join(', ')}
        </small>
      )}
    </div>
  );
}

export function Voyages({ service, actions }: { service: Service; actions: ReactNode }): ReactNode {
  const { canEdit } = useWorkspace();
  const { voyages, calls, everyDays } = service;
  const ports =
    everyDays === null
      ? [...new Set(voyages.flatMap((voyage) => voyage.calls.map(({ port }) => port.code)))]
      : calls.map(({ port }) => port.code);
  return (
    <Panel
      flush
      title="Sailings"
      description="Departures, by each port’s own calendar. Dates in grey follow from the pattern."
      actions={actions}
    >
      {voyages.length === 0 ? (
        <Empty icon={IconCalendarTime} title="No sailings in these weeks" />
      ) : (
        <ScrollRegion label="Sailings">
          <table className={classes.matrix} aria-label="Sailings">
            <thead>
              <tr>
                <th scope="col">Vessel and voyage</th>
                {ports.map((port, index) => (
                  // biome-ignore lint/suspicious/noArrayIndexKey: a rotation can call at one port twice
                  <th scope="col" key={index}>
                    {port}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {voyages.map((voyage) => (
                <tr key={`${voyage.calls[0].plannedOn} ${voyage.sailings[0]?.id}`}>
                  <th scope="row">
                    <div className={classes.ship}>
                      <Ship voyage={voyage} />
                      {canEdit && <VoyageMenu service={service} voyage={voyage} />}
                    </div>
                  </th>
                  {isBlank(voyage) ? (
                    <td colSpan={ports.length} className={classes.blank}>
                      {voyage.sailings.length > 0 ? 'Blank sailing' : 'Not in the schedule'}: no ship from{' '}
                      {voyage.calls[0].port.code} on {formatDay(voyage.calls[0].plannedOn)}
                    </td>
                  ) : (
                    cellsOf(voyage, ports).map((cell, index) => (
                      // biome-ignore lint/suspicious/noArrayIndexKey: as the header's
                      <td key={index}>
                        {cell.map((call) => (
                          <CallCell key={call.port.code + call.departsOn} call={call} port={ports[index]} />
                        ))}
                      </td>
                    ))
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </ScrollRegion>
      )}
    </Panel>
  );
}

function Ship({ voyage: { sailings, isExtra } }: { voyage: Voyage }): ReactNode {
  const vessel = distinct(sailings.map((sailing) => sailing.vessel));
  const slots = distinct(
    sailings.map((sailing) => (sailing.slots === null ? null : `${formatNumber(sailing.slots)} TEU`)),
  );
  return (
    <div>
      <span data-quiet={!vessel || undefined}>{vessel || 'Not named yet'}</span>{' '}
      {isExtra && <Badge size="sm">Extra</Badge>}
      <small>{[distinct(sailings.map(({ voyage }) => voyage)), slots].filter(Boolean).join(' · ')}</small>
    </div>
  );
}

/** A voyage that only the pattern has, as a dated sailing. */
const ofPattern = ({ calls }: Voyage): EditedSailing => ({
  vessel: null,
  voyage: null,
  slots: null,
  calls: calls.map(({ port, plannedOn, arrivesOn, departsOn }) => ({
    port,
    plannedOn,
    arrivesOn,
    departsOn,
    hasArrived: false,
    hasDeparted: false,
    statuses: [],
    slots: null,
  })),
});

function VoyageMenu({ service, voyage }: { service: Service; voyage: Voyage }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const [edited, setEdited] = useState<EditedSailing | null>(null);
  const [asked, setAsked] = useState<'blank' | 'remove' | null>(null);
  const { sailings } = voyage;
  const wasBlank = sailings.length > 0 && sailings.every(({ blank }) => blank);

  async function toggleBlank(): Promise<readonly Problem[]> {
    const calls = voyage.calls
      .filter(({ sailing }) => !sailing)
      .map(({ port, plannedOn }) => ({ port: port.code, departsOn: plannedOn }));
    const own = [...sailings.map(({ id }) => ({ id })), ...(!wasBlank && calls.length > 1 ? [{ calls }] : [])];
    const rows = own.map((row) => ({ ...row, service: service.code, blank: !wasBlank }));
    return (await mutate(UPSERT_SAILINGS, { input: { workspaceId, rows } })).problems;
  }
  const remove = async (): Promise<readonly Problem[]> =>
    (await mutate(DELETE_SAILINGS, { input: { workspaceId, ids: sailings.map(({ id }) => id) } })).problems;

  return (
    <>
      <Menu>
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={`Change ${nameOf(voyage)}`}>
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {(sailings.length > 0 ? sailings : [ofPattern(voyage)]).map((sailing: EditedSailing) => (
            <Menu.Item key={sailing.id ?? ''} onClick={() => setEdited(sailing)}>
              Edit {sailings.length > 1 ? sailing.voyage : 'dates and slots'}
            </Menu.Item>
          ))}
          {(wasBlank || !isBlank(voyage)) && (
            <Menu.Item onClick={() => setAsked('blank')}>{wasBlank ? 'Let it sail after all' : 'Blank it'}</Menu.Item>
          )}
          {sailings.length > 0 && (
            <Menu.Item color="red" onClick={() => setAsked('remove')}>
              Delete its dates
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {edited && <SailingDialog service={service.code} sailing={edited} onClose={() => setEdited(null)} />}
      {asked === 'blank' && (
        <Confirm
          title={`${wasBlank ? 'Reinstate' : 'Blank'} ${nameOf(voyage)}?`}
          action={wasBlank ? 'Reinstate' : 'Blank it'}
          onConfirm={toggleBlank}
          onClose={() => setAsked(null)}
        >
          {wasBlank ? 'It makes its calls again.' : 'It makes no call and has no slots. You can reinstate it later.'}
        </Confirm>
      )}
      {asked === 'remove' && (
        <Confirm
          danger
          title={`Delete the dates of ${nameOf(voyage)}?`}
          action="Delete"
          onConfirm={remove}
          onClose={() => setAsked(null)}
        >
          {service.hasProForma && !voyage.isExtra
            ? 'The voyage then follows the pro forma again.'
            : 'It is then no longer in the schedule.'}
        </Confirm>
      )}
    </>
  );
}
