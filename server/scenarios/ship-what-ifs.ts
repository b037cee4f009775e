// The what-ifs on ships: what each takes, how it reads, and what it does.
import type { z } from 'zod';
import { dayOfIso } from '../../engine/history/days.js';
import { inFigures, numberFrom } from '../../engine/scenario/fields.js';
import type { Service } from '../../engine/scenario/types.js';
import { DATA_LIMITS } from '../network/limits.js';
import { blankSailing, changeSlots, closeService, delayPort } from './ship-changes.js';

export interface ShipWhatIf {
  service?: string;
  date?: string;
  port: string | null;
  from: string | null;
  to: string | null;
  value: number | null;
}

type Key = Exclude<keyof ShipWhatIf, 'value'>;

export interface ShipRule {
  needs: Key[];
  mayHave: Key[];
  /** Null where the change takes no value. */
  value: z.ZodType<number> | null;
  /** What it looks for, to say that there is none. */
  noun: string;
  phrase(whatIf: ShipWhatIf): string;
  /** Null where it finds nothing to change. `startsOn` is the date of day 0. */
  change(services: Service[], whatIf: ShipWhatIf, startsOn: string): Service[] | null;
}

const LONGEST_DELAY = 60;

function legsIn({ service, from, to }: ShipWhatIf): string {
  const ends = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ');
  return ends ? `the legs ${ends}${service ? ` of ${service}` : ''}` : (service ?? 'every service');
}

const slotsRule = (most: number, how: string, change: (slots: number, value: number) => number): ShipRule => ({
  needs: [],
  mayHave: ['service', 'from', 'to'],
  value: numberFrom(0, most),
  noun: 'leg',
  phrase: (whatIf) => `Free slots on ${legsIn(whatIf)} ${how} ${inFigures(whatIf.value ?? 0)}`,
  change: (services, { service = null, from, to, value }) =>
    changeSlots(services, { service, from, to }, (slots) => change(slots, value ?? 0)),
});

export const SHIP_RULES = {
  BLANK_SAILING: {
    needs: ['service', 'date'],
    mayHave: ['port'],
    value: null,
    noun: 'sailing',
    phrase: ({ service, port, date }) => `Blank the sailing of ${service}${port ? ` from ${port}` : ''} on ${date}`,
    change(services, { service = '', port, date = '' }, startsOn) {
      const day = dayOfIso(date) - dayOfIso(startsOn);
      // A sailing that has dropped out of the schedule with time must not stop the scenario.
      return blankSailing(services, service, port, day) ?? (day < 0 ? services : null);
    },
  },
  CLOSE_SERVICE: {
    needs: ['service'],
    mayHave: [],
    value: null,
    noun: 'service',
    phrase: ({ service }) => `Close ${service}`,
    change: (services, { service = '' }) => closeService(services, service),
  },
  SET_SLOTS: slotsRule(DATA_LIMITS.slots, 'set to', (_, slots) => slots),
  SCALE_SLOTS: slotsRule(1_000, '×', (slots, by) => slots * by),
  DELAY_PORT: {
    needs: ['port'],
    mayHave: ['service'],
    value: numberFrom(0, LONGEST_DELAY),
    noun: 'call',
    phrase: ({ service, port, value }) =>
      `Ships${service ? ` of ${service}` : ''} wait ${inFigures(value ?? 0)} ${value === 1 ? 'day' : 'days'} at ${port}`,
    change: (services, { service = null, port, value }) => delayPort(services, service, port ?? '', value ?? 0),
  },
} satisfies Record<string, ShipRule>;

export type ShipKind = keyof typeof SHIP_RULES;

export const isShipKind = (kind: string): kind is ShipKind => Object.hasOwn(SHIP_RULES, kind);

/** Each with its key. */
export function shipWhatIfProblems(kind: ShipKind, whatIf: ShipWhatIf): [key: string, message: string][] {
  const { needs, mayHave }: ShipRule = SHIP_RULES[kind];
  return (['service', 'date', 'port', 'from', 'to'] as const).flatMap((key): [string, string][] => {
    const isGiven = (whatIf[key] ?? null) !== null;
    if (needs.includes(key)) return whatIf[key] ? [] : [[key, 'is missing']];
    return isGiven && !mayHave.includes(key) ? [[key, 'does not apply to this change']] : [];
  });
}
