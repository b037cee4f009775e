// Currencies as a header, a title, a cell or a number format names them.

/** Signs and words. One that several currencies share lists them all, and a bare $ is any dollar or peso. */
const SIGNS: Record<string, string> = {
  US$: 'USD',
  U$S: 'USD',
  U$: 'USD',
  HK$: 'HKD',
  SG$: 'SGD',
  S$: 'SGD',
  AU$: 'AUD',
  A$: 'AUD',
  CA$: 'CAD',
  C$: 'CAD',
  NZ$: 'NZD',
  NT$: 'TWD',
  MX$: 'MXN',
  MEX$: 'MXN',
  R$: 'BRL',
  $: 'USD AUD CAD HKD NZD SGD TWD MXN ARS CLP COP UYU BRL',
  '€': 'EUR',
  '£': 'GBP',
  '¥': 'CNY JPY',
  '₹': 'INR',
  '₩': 'KRW',
  '₺': 'TRY',
  '₽': 'RUB',
  '₫': 'VND',
  '฿': 'THB',
  '₱': 'PHP',
  '₦': 'NGN',
  '₪': 'ILS',
  美元: 'USD',
  欧元: 'EUR',
  人民币: 'CNY',
  元: 'CNY TWD',
  円: 'JPY',
  EURO: 'EUR',
  EUROS: 'EUR',
  RMB: 'CNY',
  YUAN: 'CNY',
  YEN: 'JPY',
  STERLING: 'GBP',
  RUPEES: 'INR PKR LKR',
  KR: 'DKK NOK SEK ISK',
  RS: 'INR PKR LKR',
  RM: 'MYR',
  RP: 'IDR',
  ZŁ: 'PLN',
  KČ: 'CZK',
};

/** ISO 4217. */
const CODES = new Set(Intl.supportedValuesOf('currency'));
/** In any case, as in "rate_usd". Other codes count in capitals only. */
const COMMON_CODES = /^(?:USD|EUR|GBP|CNY|JPY|CHF|SGD|HKD|DKK|NOK|SEK|AUD|CAD|INR|KRW|BRL|AED)$/;
/** These are also words, ports or terms of the trade, so they count only alone, beside a number or in brackets. */
const ALSO_WORDS =
  /^(?:ALL|TOP|CUP|PEN|BOB|MAD|GEL|SOS|TRY|MOP|COP|RON|BAM|CNH|KGS|BND|STD|STN|CRC|LAK|SAR|PHP|ARA|BHD|BOL|BAD|BAN|BEL|BRE|CHE|DEM|ESP|LTL|MTL|SIT|SUR|TPE|X..|..)$/;

const TOKEN = /U\$S|(?<!\p{L})[A-Z]{1,3}\$|\p{Sc}|美元|欧元|人民币|元|円|\p{Script=Latin}+/giu;
/** As East Asian keyboards type ＵＳＤ and ￥. */
const FULL_WIDTH = /[\uff01-\uff5e\uffe0-\uffe6]+/g;

export interface Currency {
  /** As a message names it. */
  name: string;
  /** The codes that it may stand for. */
  codes: string[];
}

function currencyOf(token: string, isSure: boolean): Currency | null {
  const upper = token.toUpperCase();
  const isSign = /[\p{Sc}\p{Script=Han}]/u.test(token);
  if (!isSign && !isSure && ALSO_WORDS.test(upper)) return null;
  const codes = Object.hasOwn(SIGNS, upper) ? SIGNS[upper].split(' ') : [];
  if (codes.length > 0) return { name: codes.length === 1 ? codes[0] : token, codes };
  if (upper.endsWith('$') && CODES.has(upper.slice(0, -1))) return currencyOf(upper.slice(0, -1), true);
  if (isSign) return { name: token, codes };
  return COMMON_CODES.test(upper) || CODES.has(isSure ? upper : token) ? { name: upper, codes: [upper] } : null;
}

let spelledOut: { pattern: RegExp; codes: Map<string, string> } | undefined;

/** "Hong Kong dollars" becomes HKD. */
function withCodesForNames(text: string): string {
  if (!/\p{L}{2} \p{L}{3}/u.test(text)) return text;
  if (!spelledOut) {
    const names = new Intl.DisplayNames('en', { type: 'currency' });
    const named = [...CODES].map((code) => [names.of(code)?.toLowerCase() ?? '', code] as const);
    const codes = new Map(named.filter(([name]) => /^[a-z]+(?: [a-z]+)+$/.test(name)));
    spelledOut = { pattern: new RegExp(`\\b(${[...codes.keys()].join('|')})[sr]?\\b`, 'gi'), codes };
  }
  const { pattern, codes } = spelledOut;
  return text.replace(pattern, (_, name: string) => codes.get(name.toLowerCase()) ?? name);
}

/** The currency that a text names, and the text without it. A code says more than a sign beside it. */
export function splitCurrency(written: string): { currency: Currency | null; rest: string } {
  const text = withCodesForNames(written.replace(FULL_WIDTH, (text) => text.normalize('NFKC')));
  const found: Currency[] = [];
  const rest = text.replace(TOKEN, (token: string, at: number) => {
    const around = `${text.slice(Math.max(0, at - 4), at)}\0${text.slice(at + token.length, at + token.length + 3)}`;
    const isSure = /^\0\.?(?:$| ?\d|\/)|^.{0,3}\d ?\0\.?(?:$|\/)|\(\0[)/]| in \0/.test(around) && !/^kgs$/i.test(token);
    const currency = currencyOf(token, isSure && (token === token.toUpperCase() || token.length === 2));
    if (currency) found.push(currency);
    return currency ? '' : token;
  });
  const currency = found.find(({ codes }) => codes.length === 1) ?? found[0] ?? null;
  return {
    currency,
    rest: currency
      ? rest
          .trim()
          .replace(/^([-(]) +/, '$1')
          .replace(/(?<=\d) \.$|^\. /, '')
      : written,
  };
}

export const currencyIn = (text: string): Currency | null => splitCurrency(text).currency;

export const withoutCurrency = (text: string): string => splitCurrency(text).rest;
