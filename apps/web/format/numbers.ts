const formats = new Map<string, Intl.NumberFormat>();

// One spelling for everyone, so that a figure pasted to a colleague means the same.
function format(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const numberFormat = formats.get(key) ?? new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  formats.set(key, numberFormat);
  return numberFormat.format(value).replace('-', '−');
}

export function formatFixed(value: number, decimals = 0): string {
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** As many decimals as help at this size: 1,204 or 36.5 or 0.42. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return format(value, { maximumFractionDigits: size >= 100 ? 0 : size >= 1 ? 1 : 2 });
}

/** A value that someone typed or imported, with its digits kept. */
export function formatExact(value: number): string {
  return format(value, { maximumFractionDigits: 6 });
}

export function formatCompact(value: number): string {
  return format(value, { notation: Math.abs(value) < 100_000 ? 'standard' : 'compact', maximumSignificantDigits: 6 });
}

/** `percent` runs from 0 to 100. */
export function formatPercent(percent: number, decimals = 1): string {
  return `${formatFixed(percent, decimals)}%`;
}

export function withSign(value: number, formatSize: (size: number) => string): string {
  const size = formatSize(Math.abs(value));
  if (size === formatSize(0)) return size;
  return `${value < 0 ? '−' : '+'}${size}`;
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** Null for anything but a plain number. A comma counts only between groups of three digits, so `1,5` is refused. */
export function parseNumber(text: string): number | null {
  const trimmed = text.trim().replace('−', '-');
  if (!/^[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d*)?(e[-+]?\d+)?$/i.test(trimmed) || !/\d/.test(trimmed)) return null;
  const value = Number(trimmed.replaceAll(',', ''));
  return Number.isFinite(value) ? value : null;
}
