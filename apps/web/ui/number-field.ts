/** What a NumberInput holds: a number, or text while it is empty or ends in a point or a zero decimal. */
export type NumberField = number | string;

/** The props of a NumberInput for a factor or a small rate, where a comma can only mean a decimal point. */
export const SMALL_NUMBER = { thousandSeparator: false, allowedDecimalSeparators: ['.', ','] };

export function numberOrNull(field: NumberField): number | null {
  const value = field === '' ? Number.NaN : Number(field);
  return Number.isFinite(value) ? value : null;
}
