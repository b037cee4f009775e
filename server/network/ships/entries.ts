// Services and sailings as a request or a file gives them. A field that is left out stays as it is, and null clears it.
import { z } from 'zod';
import { inFigures, numberFrom, oneOf } from '../../../engine/scenario/fields.js';
import { CALL_STATUSES } from '../../tables/values/call-statuses.js';
import { code, date, name, optionalCode } from '../entries.js';
import { DATA_LIMITS } from '../limits.js';

const slots = numberFrom(0, DATA_LIMITS.slots).nullish();
const cost = numberFrom(0, DATA_LIMITS.laneCost).nullish();
const day = numberFrom(-DATA_LIMITS.roundTripDays, DATA_LIMITS.roundTripDays).nullish();
const span = numberFrom(1, DATA_LIMITS.roundTripDays).nullish();

const callsOf = <Call extends z.ZodType>(call: Call): z.ZodOptional<z.ZodNullable<z.ZodArray<Call>>> =>
  z
    .array(call)
    .max(DATA_LIMITS.callsOfVoyage, `can number at most ${inFigures(DATA_LIMITS.callsOfVoyage)}`)
    .nullish();

export const serviceEntry = z.object({
  id: z.string().nullish(),
  code,
  name,
  everyDays: span,
  roundTripDays: span,
  dayZero: date.nullish(),
  slots,
  currency: optionalCode,
  liftsByTeu: z.boolean().nullish(),
  calls: callsOf(
    z.object({ port: code, arrivalDay: day, departureDay: day, slots, cost, loadCost: cost, dischargeCost: cost }),
  ),
});

export const sailingEntry = z.object({
  id: z.string().nullish(),
  service: code,
  vessel: name,
  imo: optionalCode.refine((imo) => !imo || /^\d{7}$/.test(imo), 'number must have seven digits'),
  voyage: optionalCode,
  blank: z.boolean().nullish(),
  slots,
  calls: callsOf(
    z.object({
      port: code,
      plannedOn: date.nullish(),
      arrivesOn: date.nullish(),
      departsOn: date.nullish(),
      hasArrived: z.boolean().nullish(),
      hasDeparted: z.boolean().nullish(),
      statuses: z.array(oneOf(CALL_STATUSES)).nullish(),
      slots,
    }),
  ),
});

export type ServiceEntry = z.output<typeof serviceEntry>;
export type SailingEntry = z.output<typeof sailingEntry>;
