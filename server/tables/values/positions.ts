// Latitudes and longitudes: 31.23, 31,23 N, 31°14'N, and UN/LOCODE's own 3114N.
import { plainCharacters, readNumber } from './numbers.js';

const SEXAGESIMAL = /^(\d{1,3}(?:\.\d+)?)(?:[°o: -]+(?:(\d\d?(?:\.\d+)?)(?:[':′ -]+(?:(\d\d?(?:\.\d+)?)["'′]*)?)?)?)?$/;

/** In degrees, with south and west below zero. Null where the text is no coordinate. */
export function readCoordinate(written: string): number | null {
  const text = plainCharacters(written).replace(',', '.').trim();
  // No coordinate is large enough for a thousands mark, so of two readings the smaller holds.
  const readings = Object.values(readNumber(written)).filter((value) => value !== null);
  if (readings.length > 0) return readings.sort((a, b) => Math.abs(a) - Math.abs(b))[0];
  const [, before, sign, body, after] = /^([NSEW]?) ?([-+]?)(\d.*?(?<!-)) ?([NSEW]?)$/.exec(text.slice(0, 60)) ?? [];
  if (!body || (before && after) || (sign && (before || after))) return null;
  const compact = after && /^(\d{2,3})(\d\d)$/.exec(body);
  const [, degrees, minutes = '0', seconds = '0'] = compact || SEXAGESIMAL.exec(body) || [];
  if (!degrees || Number(minutes) >= 60 || Number(seconds) >= 60) return null;
  const fraction = Number(minutes) / 60 + Number(seconds) / 3600;
  const value = fraction === 0 ? Number(degrees) : Number((Number(degrees) + fraction).toFixed(6));
  return value !== 0 && (sign === '-' || /[SW]/.test(before + after)) ? -value : value;
}

/** The two halves of a cell that holds both, latitude first. */
export function splitPosition(text: string): [string, string] | null {
  const halves = [/(?<=\d.*[NS])[ ,;/]*(?=\d)/, /\s*[;/]\s*/, /,\s+/, /,/, /\s+/].map((mark) =>
    text.slice(0, 120).split(mark),
  );
  return (halves.find((parts) => parts.length === 2) as [string, string] | undefined) ?? null;
}
