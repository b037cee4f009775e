// DCSA's Operational Vessel Schedules 3.0: the JSON that GET /v3/service-schedules answers with.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { type Day, dayOfDate, dayOfIso } from '../../../../engine/history/days.js';
import { LIMITS } from '../../../../engine/limits.js';
import { mustBe, oneOf, textUpTo } from '../../../../engine/scenario/fields.js';
import { countOf, quoted } from '../../cells.js';
import type { Findings } from '../../findings.js';
import { evidentEncoding } from '../../formats/encoding.js';
import { knownPorts } from '../../gazetteer.js';
import { MEGABYTE, megabytes, TABLE_LIMITS } from '../../limits.js';
import { firstBytes } from '../../source.js';
import type { TableSource } from '../../types.js';
import { type CallStatus, statusOfCode } from '../../values/call-statuses.js';
import { tidyCode } from '../../values/codes.js';
import { FIRST_YEAR, LAST_YEAR } from '../../values/dates.js';
import type { Vocabulary } from '../vocabulary.js';
import {
  cutIntoRounds,
  inSequence,
  isListed,
  joinTerminals,
  type ListedCall,
  type ListedSailing,
} from './listed-sailings.js';

/** The whole document is held in memory. */
const LARGEST_DOCUMENT_BYTES = 25 * MEGABYTE;
/** The standard's stand-in for a voyage number that is not known. */
const NO_VOYAGE = '9999R';
const HOUR = 3_600_000;

const code = textUpTo(LIMITS.codeLength).trim().nullish();
const name = textUpTo(LIMITS.nameLength).trim().nullish();
const object = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> => z.object(shape, mustBe('an object'));
const list = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodNullable<z.ZodArray<Item>>> =>
  z.array(item, mustBe('a list')).nullish();

/** Some senders write a space for the T, or no colon in the offset. */
const inStandardForm = (time: unknown): unknown =>
  typeof time === 'string'
    ? time.replace(/^(.{10}) /, '$1T').replace(/(?<=:\d\d(?:\.\d+)?[+-]\d\d)(?=\d\d$)/, ':')
    : time;

const timestampSchema = object({
  eventTypeCode: oneOf(['ARRI', 'DEPA']),
  eventClassifierCode: oneOf(['ACT', 'EST', 'PLN']),
  eventDateTime: z.preprocess(
    inStandardForm,
    z.iso
      .datetime({ offset: true, local: true, abort: true, ...mustBe('a time such as 2026-03-02T09:21:00+01:00') })
      .refine(
        (time) => time >= `${FIRST_YEAR}` && time < `${LAST_YEAR + 1}`,
        `must be from ${FIRST_YEAR} to ${LAST_YEAR}`,
      ),
  ),
  facilityTypeCode: code,
});

// What Tare does not use may be anything, and what the standard requires of it may be missing.
const callSchema = object({
  carrierImportVoyageNumber: code,
  carrierExportVoyageNumber: code,
  universalImportVoyageReference: code,
  universalExportVoyageReference: code,
  location: object({ UNLocationCode: code, locationName: name, address: object({ city: name }).nullish() }).nullish(),
  statusCode: code,
  statusCodes: list(textUpTo(LIMITS.codeLength)),
  timestamps: list(timestampSchema),
});

const serviceSchema = object({
  carrierServiceCode: textUpTo(LIMITS.codeLength).trim().min(1, 'cannot be empty'),
  carrierServiceName: name,
  vesselSchedules: list(
    object({
      vesselIMONumber: z.coerce
        .string()
        .regex(/^(?:\d{7})?$/, 'must be seven digits')
        .nullish(),
      MMSINumber: code,
      vesselName: name,
      isDummyVessel: z.boolean(mustBe('true or false')).nullish(),
      transportCalls: list(callSchema),
    }),
  ),
});

type TransportCall = z.output<typeof callSchema>;
type Timestamp = z.output<typeof timestampSchema>;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How far a port's clocks are ahead of UTC at an instant, in milliseconds. Null where that is not known. */
function offsetAt(locode: string, instant: Date): number | null {
  const { timeZone, longitude } = knownPorts().get(locode) ?? {};
  const bySun = typeof longitude === 'number' ? Math.round(longitude / 15) * HOUR : null;
  if (!timeZone) return bySun;
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  clocks.set(timeZone, clock);
  return offsetIn(clock.format(instant)) ?? 0;
}

function offsetIn(time: string): number | null {
  const [, sign, hours, minutes] = /([+-])(\d\d):(\d\d)$/.exec(time) ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) * HOUR : null;
}

/** The date at the port. Most senders write its own time; some write UTC, or the time at their office. */
function localDay(time: string, locode: string): Day {
  const [written, asWritten] = [time.endsWith('Z') ? 0 : offsetIn(time), dayOfIso(time.slice(0, 10))];
  if (written === null) return asWritten;
  const instant = new Date(time);
  const own = offsetAt(locode, instant);
  // An hour apart, it is the sender who knows the port's summer time.
  if (own === null || (written !== 0 && Math.abs(written - own) <= HOUR)) return asWritten;
  return dayOfDate(new Date(instant.getTime() + own));
}

/** Boxes move at the berth, so a time at the pilot station counts only where the berth has none. */
function bestOf(
  timestamps: Timestamp[],
  event: Timestamp['eventTypeCode'],
  classifiers: string[],
): Timestamp | undefined {
  const rank = (stamp: Timestamp): number =>
    (stamp.facilityTypeCode === 'PBPL' ? 3 : 0) + classifiers.indexOf(stamp.eventClassifierCode);
  return timestamps
    .filter((stamp) => stamp.eventTypeCode === event && classifiers.includes(stamp.eventClassifierCode))
    .reverse()
    .sort((a, b) => rank(a) - rank(b))[0];
}

function statusesOf({ statusCode, statusCodes }: TransportCall, findings: Findings): CallStatus[] {
  const codes = new Set(statusCodes ?? (statusCode ? [statusCode] : []));
  return [...codes].flatMap((each) => {
    if (!statusOfCode(each))
      findings.warn(`The status code ${quoted(each)} is not DCSA’s. Its calls were read as usual ones.`);
    return statusOfCode(each) ?? [];
  });
}

function listedCall(call: TransportCall, vocabulary: Vocabulary, findings: Findings): ListedCall | null {
  const { UNLocationCode, locationName, address } = call.location ?? {};
  const locode = tidyCode(UNLocationCode ?? '');
  const port = locode
    ? (vocabulary.findPort(locode) ?? locode)
    : [locationName, address?.city].map((text) => text && vocabulary.findPort(text)).find(Boolean);
  if (!port) return null;
  const timestamps = call.timestamps ?? [];
  const dayOf = (stamp?: Timestamp): Day | null => (stamp ? localDay(stamp.eventDateTime, locode || port) : null);
  const [arrival, departure] = (['ARRI', 'DEPA'] as const).map((event) =>
    bestOf(timestamps, event, ['ACT', 'EST', 'PLN']),
  );
  const [arrives, departs] = [dayOf(arrival), dayOf(departure)];
  const planned = dayOf(bestOf(timestamps, 'DEPA', ['PLN']) ?? bestOf(timestamps, 'ARRI', ['PLN']));
  const hasDeparted = departure?.eventClassifierCode === 'ACT';
  return {
    port,
    planned,
    ...inSequence(arrives, departs, hasDeparted),
    hasArrived: arrival?.eventClassifierCode === 'ACT' && arrival.facilityTypeCode !== 'PBPL',
    hasDeparted,
    statuses: statusesOf(call, findings),
  };
}

/** Boxes that are loaded leave on the export voyage. */
const voyageOf = (call: TransportCall): string | null =>
  [
    call.carrierExportVoyageNumber,
    call.universalExportVoyageReference,
    call.carrierImportVoyageNumber,
    call.universalImportVoyageReference,
  ].find((number) => number && number !== NO_VOYAGE) ?? null;

export interface VesselSchedules {
  /** All that it names, with or without sailings. */
  services: { code: string; name: string | null }[];
  sailings: ListedSailing[];
}

type LeftOut = Record<'unplaced' | 'undated', number>;

function sailingsOf(
  { carrierServiceCode: service, vesselSchedules }: z.output<typeof serviceSchema>,
  vocabulary: Vocabulary,
  findings: Findings,
  leftOut: LeftOut,
): ListedSailing[] {
  return (vesselSchedules ?? []).flatMap(
    ({ vesselName, vesselIMONumber, MMSINumber, isDummyVessel, transportCalls }) => {
      const ship = {
        service,
        vessel: vesselName || (MMSINumber ? `MMSI ${MMSINumber}` : null),
        imo: (!isDummyVessel && vesselIMONumber) || null,
        line: 0,
      };
      const voyages = new Map<ListedCall, string | null>();
      for (const each of transportCalls ?? []) {
        const call = listedCall(each, vocabulary, findings);
        if (!call) leftOut.unplaced++;
        else if (!isListed(call)) leftOut.undated++;
        else voyages.set(call, voyageOf(each));
      }
      const runs: ListedSailing[] = [];
      for (const [call, voyage] of voyages) {
        const run = runs.at(-1);
        const before = run?.calls.at(-1);
        if (run?.voyage === voyage) run.calls.push(call);
        // The voyage number often changes between two terminals of one port.
        else if (run && before && joinTerminals([before, call]).length === 1)
          runs.push({ ...ship, voyage, calls: [...run.calls.splice(-1), call] });
        else runs.push({ ...ship, voyage, calls: [call] });
      }
      return runs
        .filter(({ calls }) => calls.length > 0)
        .flatMap((run) => cutIntoRounds({ ...run, calls: joinTerminals(run.calls) }));
    },
  );
}

const decoded = (bytes: Buffer): string => iconv.decode(bytes, evidentEncoding(bytes) ?? 'utf-8');

export async function holdsVesselSchedules(source: TableSource): Promise<boolean> {
  const head = decoded(await firstBytes(source, 4096));
  return /^\s*[[{]/.test(head) && /"(?:carrierService(?:Code|Name)|vesselSchedules|transportCalls)"\s*:/.test(head);
}

/** Null where the findings say why not. One service may stand alone, and the pages of an answer may stand in a list. */
export async function readVesselSchedules(
  source: TableSource,
  vocabulary: Vocabulary,
  findings: Findings,
): Promise<VesselSchedules | null> {
  const refuse = (cause: string): null => {
    findings.refuse(cause);
    return null;
  };
  if (source.size > LARGEST_DOCUMENT_BYTES)
    return refuse(
      `the file has ${megabytes(source.size)}, and the limit for vessel schedules is ${megabytes(LARGEST_DOCUMENT_BYTES)}. Send fewer services at a time`,
    );
  const text = decoded(await firstBytes(source, source.size));
  if (text.includes('\ufffd'))
    findings.warn('The file is not UTF-8, as JSON must be, so letters with accents are lost.');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return refuse('the file is not valid JSON. It may have been cut short');
  }
  const read: VesselSchedules = { services: [], sailings: [] };
  const leftOut = { unplaced: 0, undated: 0 };
  for (const [index, each] of [json].flat(2).entries()) {
    if (findings.problemCount >= TABLE_LIMITS.listedProblems) break;
    await letOthersRun();
    const { data, error } = serviceSchema.safeParse(each);
    for (const { path, message } of error?.issues ?? [])
      refuse(`the value at ${z.core.toDotPath([index, ...path])} ${message}`);
    if (!data) continue;
    read.services.push({ code: data.carrierServiceCode, name: data.carrierServiceName || null });
    for (const sailing of sailingsOf(data, vocabulary, findings, leftOut)) read.sailings.push(sailing);
  }
  if (leftOut.unplaced > 0)
    findings.warn(
      `Left out: ${countOf(leftOut.unplaced, 'call')} with no UN/LOCODE and no name of a port that you have.`,
    );
  if (leftOut.undated > 0) findings.warn(`Left out: ${countOf(leftOut.undated, 'call')} with no time.`);
  return findings.isClean ? read : null;
}
