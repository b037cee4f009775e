// What a workbook's number format says about a number: that it is a date or a duration, or what it counts.

export interface NumberFormat {
  isDate: boolean;
  /** What it shows beside the number. Empty for nothing. */
  unit: string;
}

const DATE: NumberFormat = { isDate: true, unit: '' };
/** A spreadsheet stores 36:00 as 1.5, whatever the header says. */
const DURATION: NumberFormat = { isDate: false, unit: 'days' };
const PLAIN: NumberFormat = { isDate: false, unit: '' };

const LONGEST_CODE = 256;
const LITERAL = /"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\\(.)|(\p{Sc})|\[(?![hms]+\])[^\]]*\]|[_*]./giu;

export function builtInFormat(id: number): NumberFormat {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (within(14, 17) || id === 22 || within(27, 31) || id === 36 || within(50, 58)) return DATE;
  return within(18, 21) || id === 46 ? DURATION : PLAIN;
}

export function customFormat(code: string): NumberFormat {
  // The later sections are for negative numbers, zero and text.
  const [positive] = code.slice(0, LONGEST_CODE).split(/;(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  let shown = '';
  const pattern = positive.replace(LITERAL, (_, ...parts) => {
    shown += parts.slice(0, 4).join('');
    return '';
  });
  if (/h/i.test(pattern) && !/y|m{3}|ddd|d\W*m|m\W*d/i.test(pattern) && !/[0#]/.test(pattern)) return DURATION;
  if (/[dy]|mmm/i.test(pattern) && !/[0#]\s+\p{L}/u.test(pattern)) return DATE;
  const unit = `${shown} ${/[0#]\s+(\p{L}+)/u.exec(pattern)?.[1] ?? ''}`.trim();
  // Other text may be part of a code or a week, as in "W"00, which the number alone serves better.
  return /\p{Sc}|^[A-Z]{3}\b|teu|ffe|feu|^(?:kr|zł|元|円|km|nm|h|hrs?|hours?|days?|weeks?|wks?)\.?$/iu.test(unit)
    ? { isDate: false, unit }
    : PLAIN;
}
