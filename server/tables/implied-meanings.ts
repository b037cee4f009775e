// What a value with no meaning of its own takes from its header and from the values beside it, as a code or a stub does.
import type { ColumnRole } from './column-reading.js';
import { type Meaning, meaningOfStub, meaningsOf } from './meanings.js';

/** The trade's letters, and the codes of EDIFACT's full/empty indicator. */
const LOAD_CODES: Record<string, Meaning> = { F: 'laden', L: 'laden', 5: 'laden', E: 'empty', M: 'empty', 4: 'empty' };

/** Steps in the life of a laden booking, which are no empty moves. */
const STEPS: [RegExp, Meaning][] = [
  [/^empty[ _-](?:out|released)$/i, 'away'],
  [/^empty[ _-]returned$/i, 'onHand'],
];

const WHEREABOUTS: [RegExp, Meaning][] = [
  [/^(?:depot|yard|terminal|cy)$/i, 'onHand'],
  [/^(?:vessel|ship|sea)$/i, 'moving'],
  [/^(?:customer|client|shipper|consignee)$/i, 'away'],
];
const whereabouts = (value: string): Meaning | undefined => WHEREABOUTS.find(([words]) => words.test(value))?.[1];

/** As FL does "full". */
const abbreviates = (code: string, word: string): boolean =>
  word.length > 2 && new RegExp(`^${[...code.toLowerCase()].join('.*')}`).test(word);

/** `name` is the header's words, and `values` are in capitals. */
export function contextOf(
  name: string,
  role: ColumnRole,
  isLoadState: boolean,
  values: string[],
): (value: string) => Meaning | undefined {
  const said = values.flatMap(meaningsOf);
  const places = new Set(values.flatMap((value) => whereabouts(value) ?? []));
  const spelledOut = name.split(' ').filter((word) => meaningsOf(word).length > 0);

  function meaningOfCode(code: string): Meaning | undefined {
    // Under "Voll/Leer", L is empty.
    const [named] =
      spelledOut.length > 1 ? spelledOut.filter((word) => abbreviates(code, word)).flatMap(meaningsOf) : [];
    if (named) return named;
    const isPair = /^(?:EF|EL|FMT)$/.test([...new Set([...values, code])].sort().join('')) && role !== 'harmless';
    if ((isLoadState || isPair) && LOAD_CODES[code]) return LOAD_CODES[code];
    const isOtherOfTwo = role !== 'harmless' && values.length === 2 && said.join() === 'empty';
    return isOtherOfTwo && ['full', 'laden'].some((word) => abbreviates(code, word)) ? 'laden' : undefined;
  }

  return (value) => {
    if (/^(?:condition|cond|zustand)$/.test(name) && /^(?:[abc]|new|used)$/i.test(value)) return 'sound';
    const step = role === 'status' ? STEPS.find(([words]) => words.test(value)) : undefined;
    if (step || meaningsOf(value).length > 0) return step?.[1];
    if (/^(?:[a-z]{1,3}|[45])$/i.test(value) && !whereabouts(value)) return meaningOfCode(value.toUpperCase());
    if (/\bowne[rd]/.test(name) && whereabouts(value) === 'away') return 'shippersOwn';
    if (role === 'harmless') return undefined;
    if (said.includes('estimate') && /^(?:booking|order|shipment)$/i.test(value)) return 'actual';
    if (places.has('onHand') && places.size > 1 && whereabouts(value)) return whereabouts(value);
    return role === 'status' ? meaningOfStub(value) : undefined;
  };
}
