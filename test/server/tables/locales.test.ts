import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { dateOfDay, dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { demandIn } from './read.js';

const LOCALES =
  'en-US en-GB en-IN en-CA en-ZA en-AU de de-CH fr fr-CA es es-MX pt-BR pt-PT it nl da sv nb fi pl cs hu ro tr el ru id ms zh zh-TW ja'.split(
    ' ',
  );

const file = fc.record({
  rows: fc.array(
    fc.record({
      day: fc.integer({ min: dayOfIso('2025-06-01'), max: dayOfIso('2026-05-31') }),
      teu: fc.oneof(
        fc.nat(40),
        fc.nat(9_000),
        fc.nat(9_000).map((quarters) => quarters / 4),
      ),
    }),
    { minLength: 1, maxLength: 12 },
  ),
  locale: fc.constantFrom(...LOCALES),
  dateStyle: fc.constantFrom('short' as const, 'medium' as const, 'long' as const),
  hasTime: fc.boolean(),
  useGrouping: fc.boolean(),
  minimumFractionDigits: fc.constantFrom(0, 2),
  isUnicodeText: fc.boolean(),
  hasTitleAndTotal: fc.boolean(),
});

test('a file saved in any of many locales is read rightly or asked about, and never read wrongly', async () => {
  const property = fc.asyncProperty(
    file,
    async ({ rows, locale, dateStyle, hasTime, isUnicodeText, hasTitleAndTotal, ...numberStyle }) => {
      const dates = new Intl.DateTimeFormat(locale, {
        dateStyle,
        timeStyle: hasTime && dateStyle === 'short' ? 'short' : undefined,
        timeZone: 'UTC',
      });
      const numbers = new Intl.NumberFormat(locale, numberStyle);
      const table = [
        ['ETD', 'POL', 'POD', 'TEU'],
        ...rows.map(({ day, teu }) => [dates.format(dateOfDay(day)), 'CNSHA', 'NLRTM', numbers.format(teu)]),
      ];
      const total = ['Total', '', '', numbers.format(rows.reduce((sum, { teu }) => sum + teu, 0))];
      const delimiter = isUnicodeText ? '\t' : numbers.format(0.5).includes(',') ? ';' : ',';
      const text = stringify(hasTitleAndTotal ? [['Liftings', '', '', ''], ...table, total] : table, {
        delimiter,
        record_delimiter: 'windows',
      });
      const outcome = await demandIn(iconv.encode(text, isUnicodeText ? 'utf-16le' : 'utf-8', { addBOM: true })).catch(
        (error: Error) => error,
      );
      if (outcome instanceof Error) expect(outcome.message, text).toMatch(/^(?:file: Is [^\n]*\n?)+$/);
      else expect(outcome.rows, text).toEqual(rows.map(({ day, teu }) => `${isoOfDay(day)} CNSHA NLRTM ${teu}`));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.TARE_PROPERTY_RUNS ?? 300) });
});
