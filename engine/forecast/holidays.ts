// The holidays that move through the calendar, and the countries where they move cargo.
import { type Day, dayOfParts } from '../history/days.js';

export interface Holiday {
  name: string;
  countries: Set<string>;
  /** The days around it on which demand may differ: the rush before, and the slow start after. */
  daysBefore: number;
  daysAfter: number;
  /** Its dates in one year of our calendar. */
  datesIn(year: number): Day[];
}

const dayOf = (year: number, month: number, day: number): Day => dayOfParts(year, month, day) as Day;

/** The days in a span on which a month of another calendar begins. */
function monthStarts(calendar: string, month: number, first: Day, last: Day): Day[] {
  const format = new Intl.DateTimeFormat(`en-u-ca-${calendar}`, { timeZone: 'UTC', month: 'numeric', day: 'numeric' });
  const starts = new Set<Day>();
  // No month is shorter than 29 days, so these steps meet each one.
  for (let day = first; day < last + 29; day += 29) {
    const parts = Object.fromEntries(format.formatToParts(day * 86_400_000).map(({ type, value }) => [type, value]));
    if (parts.month === String(month)) starts.add(day - Number(parts.day) + 1);
  }
  return [...starts].filter((day) => day >= first && day <= last);
}

/** In these years the new moon falls within minutes of midnight in Beijing, and `Intl` takes the wrong day. */
const NEW_YEAR_CORRECTIONS = new Map([
  [2027, dayOf(2027, 2, 6)],
  [2030, dayOf(2030, 2, 3)],
]);

function lunarNewYear(year: number): Day[] {
  const corrected = NEW_YEAR_CORRECTIONS.get(year);
  return corrected ? [corrected] : monthStarts('chinese', 1, dayOf(year, 1, 20), dayOf(year, 2, 21));
}

const islamicDate =
  (month: number, day: number) =>
  (year: number): Day[] =>
    monthStarts('islamic-umalqura', month, dayOf(year, 1, 1) - day + 1, dayOf(year, 12, 31) - day + 1).map(
      (start) => start + day - 1,
    );

/** The anonymous Gregorian computus. */
function easter(year: number): Day[] {
  const [golden, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const lunarShift = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const fullMoon = (19 * golden + century - Math.floor(century / 4) - lunarShift + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - fullMoon - (rest % 4)) % 7;
  return [dayOf(year, 3, 22) + fullMoon + toSunday - 7 * Math.floor((golden + 11 * fullMoon + 22 * toSunday) / 451)];
}

function holiday(name: string, countries: string, span: [number, number], find: (year: number) => Day[]): Holiday {
  const known = new Map<number, Day[]>();
  return {
    name,
    countries: new Set(countries.split(' ')),
    daysBefore: span[0],
    daysAfter: span[1],
    datesIn(year) {
      if (!known.has(year)) known.set(year, find(year));
      return known.get(year) as Day[];
    },
  };
}

const KEEP_EID = 'AE SA OM QA KW BH IQ IR YE JO LB SY TR EG LY TN DZ MA MR SD DJ SO SN GM GN NG PK BD MV ID MY BN';
const KEEP_EASTER =
  'NL BE DE GB IE FR ES PT IT MT SI HR PL LT LV EE FI SE NO DK IS AT CH CZ SK HU ' +
  'MX GT SV HN NI CR PA CO VE BR UY AR PY CL PE EC DO PH ZA AU NZ';

export const LUNAR_NEW_YEAR = holiday(
  'the lunar New Year',
  'CN HK MO TW KR KP MN VN SG MY ID TH PH KH BN JP',
  [32, 39],
  lunarNewYear,
);

export const HOLIDAYS = [
  LUNAR_NEW_YEAR,
  holiday('Eid al-Fitr', KEEP_EID, [18, 18], islamicDate(10, 1)),
  holiday('Eid al-Adha', KEEP_EID, [7, 14], islamicDate(12, 10)),
  holiday('Easter', KEEP_EASTER, [11, 11], easter),
];

/** A port whose country is unknown may keep the lunar New Year, and its history will show if it does. */
export const holidaysOf = (country: string | null): Holiday[] =>
  country === null ? [LUNAR_NEW_YEAR] : HOLIDAYS.filter(({ countries }) => countries.has(country));
