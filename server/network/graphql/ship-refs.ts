// The types of services and sailings, with the loaders that guard them.
import { type Day, dayOfDate } from '../../../engine/history/days.js';
import { inWorkspacesOf } from '../../access/roles.js';
import { Prisma, type Sailing, type Service } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type Context, defineLoader, type Loader, perRequest, present } from '../../graphql/context.js';
import type { CallStatus } from '../../tables/values/call-statuses.js';
import { readServices, timetablesOf } from '../ships/load.js';
import type { Timetable } from '../ships/timetable.js';

/** As Prisma reads it, or as JSON. */
export type SailingNode = Omit<Sailing, 'startsOn' | 'endsOn' | 'calls'> &
  Record<'startsOn' | 'endsOn', Date | string> & { calls: unknown };

export const ServiceRef = builder.objectRef<Service>('Service');
export const SailingRef = builder.objectRef<SailingNode>('Sailing');

export const loadService = defineLoader<Service>(({ db, caller }, ids) =>
  db.service.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

export const loadSailing = defineLoader<SailingNode>(({ db, caller }, ids) =>
  db.sailing.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

/** Of a service that the caller has been allowed to see. It holds what bears on today, and on `from` if that is earlier. */
export function timetableOf(context: Context, { id }: Service, from = Number.POSITIVE_INFINITY): Promise<Timetable> {
  const day: Day = Math.min(from, dayOfDate(new Date()));
  const create = (): Loader<Timetable> =>
    defineLoader<Timetable>(
      async ({ db }, ids) => timetablesOf(db, await readServices(db, Prisma.sql`id = ANY(${ids}::text[])`), day),
      ({ service }) => service.id,
    );
  return present(perRequest(context, `timetables from ${day}`, create)(context, id));
}

export const CallStatusRef = describedEnum<CallStatus>(
  'CallStatus',
  'How a call departs from the schedule, in DCSA’s terms.',
  {
    OMITTED: 'The ship passes the port. Boxes may stay aboard.',
    BLANK: 'The voyage is cancelled: no ship comes.',
    AD_HOC: 'A call that the rotation does not have. A sailing with only such calls is an extra ship.',
    PHASE_IN: 'The vessel joins the service here.',
    PHASE_OUT: 'The vessel leaves the service here, and takes no boxes further.',
    SLIDING: 'The vessel falls back to a later place in the service.',
    ROTATION_CHANGE: 'The call is made out of its usual order.',
    CUT_AND_RUN: 'The ship leaves before all its moves are done.',
    DRY_DOCK: 'The vessel is in dock, and carries nothing.',
    BUNKERING: 'A call for fuel. It moves no boxes unless the rotation has it too.',
    OUT_OF_SERVICE: 'The vessel is not trading, and carries nothing.',
  },
);
