// The checks on text that users type.
import { z } from 'zod';
import { textUpTo } from '../engine/scenario/fields.js';

export const nameText = z.string().trim().pipe(textUpTo(200).min(1, 'cannot be empty'));

/** May hold line breaks. */
export const longText = z.string().trim().max(10_000, 'is longer than 10,000 characters');

export const emailText = z
  .string()
  .trim()
  .toLowerCase()
  .pipe(z.email('is not an email address').max(254, 'is longer than 254 characters'));

const byNumbers = new Intl.Collator('en', { numeric: true }).compare;

/** P2-9 comes before P2-10. */
export const inNaturalOrder = (names: Iterable<string>): string[] => [...names].sort(byNumbers);

type WithoutNulls<Fields> = { [Key in keyof Fields]?: NonNullable<Fields[Key]> };

/** In a GraphQL input, null and absent both mean "not given". */
export function givenFields<Fields extends object>(fields: Fields): WithoutNulls<Fields> {
  const given = Object.entries(fields).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(given) as WithoutNulls<Fields>;
}
