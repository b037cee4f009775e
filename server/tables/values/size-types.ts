// Container size-type codes, from ISO 6346 (22G1, 45R1, the older 2210) and from the trade (20DV, 40HC, 40' reefer).

export interface SizeType {
  /** The trade's usual code, the same for every spelling of one type. */
  code: string;
  name: string;
  teuFactor: number;
}

type Family =
  | 'dry'
  | 'reefer'
  | 'open top'
  | 'flat rack'
  | 'tank'
  | 'bulk'
  | 'ventilated'
  | 'pallet wide'
  | 'pallet wide reefer'
  | 'special';

/** The trade's letters for each family: at standard height, and as a high cube. */
const LETTERS: Record<Family, [string, string]> = {
  dry: ['DV', 'HC'],
  reefer: ['RF', 'RH'],
  'open top': ['OT', 'OH'],
  'flat rack': ['FR', 'FH'],
  tank: ['TK', 'TK'],
  bulk: ['BK', 'BK'],
  ventilated: ['VT', 'VT'],
  'pallet wide': ['PW', 'PW'],
  'pallet wide reefer': ['RW', 'RW'],
  special: ['SP', 'SP'],
};

/** By a code's first character, to the nearest foot. The 9 is from before 1995. */
// biome-ignore format: a table
const ISO_FEET: Record<string, number> = {
  1: 10, 2: 20, 3: 30, 4: 40, 5: 45, 9: 45,
  A: 23, B: 24, C: 24, D: 24, E: 26, F: 27, G: 41, H: 43, K: 45, L: 45, M: 48, N: 49, P: 53,
};
/** By the second character: 9'6" or higher, and wider than 8 feet. */
const ISO_HIGH = /[56EFNP]/;
const ISO_WIDE = /[C-FL-P]/;
const ISO_FAMILIES: Record<string, Family> = {
  G: 'dry',
  R: 'reefer',
  H: 'reefer',
  U: 'open top',
  P: 'flat rack',
  T: 'tank',
  K: 'tank',
  B: 'bulk',
  V: 'ventilated',
  N: 'bulk',
  S: 'special',
  A: 'special',
  W: 'special',
};
const WIDE_FAMILIES: Partial<Record<Family, Family>> = { dry: 'pallet wide', reefer: 'pallet wide reefer' };
/** By the third digit of a code from before 1995. */
const NUMERIC_FAMILIES: Family[] = [
  'dry',
  'dry',
  'reefer',
  'reefer',
  'reefer',
  'open top',
  'flat rack',
  'tank',
  'bulk',
];

const TRADE_WORDS: [RegExp, Family, boolean][] = [
  [/^(?:DV|DC|GP|ST|STD|SD|DS|DR|DRY|D|DRYVAN|DRYSTANDARD|STANDARD|STANDARDDRY|GENERALPURPOSE|BOX|BX)?$/, 'dry', false],
  [/^(?:DV|DC|GP|DRY|D)?(?:HC|HQ|H|HD|HIGH|HI(?:GH)?CUBE)(?:DV|DC|GP|DRY)?$/, 'dry', true],
  [/^(?:RF|RE|RT|R|REF|REEF|REEFER|REFRIGERATED)$/, 'reefer', false],
  [/^(?:RH|HR|RQ|NOR|HREF|(?:HC|HQ|HIGHCUBE)(?:RF?|REEFER)|(?:RF|REEFER)(?:H|HC|HQ|HIGHCUBE))$/, 'reefer', true],
  [/^(?:OT|UT|OP|OPENTOP|HT|HARDTOP)$/, 'open top', false],
  [/^(?:OH|OQ|OTHC|HCOT)$/, 'open top', true],
  [/^(?:FR|FL|PF|PL|PC|FLAT|FLATRACK|PLATFORM)$/, 'flat rack', false],
  [/^(?:FH|FQ|FRHC|HCFR)$/, 'flat rack', true],
  [/^(?:TK|TN|TANK|ISOTANK)$/, 'tank', false],
  [/^(?:BK|BU|BULK)$/, 'bulk', false],
  [/^(?:VT|VH|VE|VENTILATED)$/, 'ventilated', false],
  [/^(?:PW|HW|HCPW|PALLETWIDE)$/, 'pallet wide', false],
  [/^RW$/, 'pallet wide reefer', false],
];

const HIGH_CUBE = /HI(?:GH)?CUBE|HIGH|H[CQ]/;

function sizeType(feet: number, family: Family, highCube: boolean): SizeType {
  const [standard, high] = LETTERS[family];
  // Boxes over 40 feet are only built as high cubes.
  const isHigh = (highCube || feet > 40) && high !== standard;
  return {
    code: `${feet}${isHigh ? high : standard}`,
    name: `${feet}-foot ${isHigh ? 'high cube ' : ''}${family}`,
    teuFactor: feet / 20,
  };
}

/** A type with its digit, the commonest type groups, or the four digits of a code from before 1995. */
const SURELY_ISO =
  /^[1-59A-HK-NP][02-689C-FL-NP][A-Z]\d$|^[1-49LMP][02-689C-FLN](?:GP|RT|RE|RS|UT|PF|PC|PL|TN|TG|TD|BU|VH|[0-8]\d)$/;
/** Any other group (22BK, 42HR), or a box of reduced strength (22GB). The trade's 45HC and 40HR look the same. */
const ISO_WITH_LETTERS = /^(?:[1-5][02-689C-FL-NP]|[LMP][02-689])[A-Z]{2}$/;

/** In ISO 6346 the second character is a height, so 45G1 is a 40-foot high cube, while the trade's 45HC is 45 feet. */
function readIso([length, height, type]: string): SizeType | null {
  const feet = ISO_FEET[length];
  const family = NUMERIC_FAMILIES[Number(type)] ?? ISO_FAMILIES[type];
  if (!family) return null;
  // Boxes of 48 and 53 feet are only built wide.
  const wide = ISO_WIDE.test(height) && feet <= 45 ? WIDE_FAMILIES[family] : undefined;
  return sizeType(feet, wide ?? family, ISO_HIGH.test(height));
}

function readTrade(code: string): SizeType | null {
  const match = /^([A-Z]*)(10|20|30|40|45|48|53)(?:FT|FOOT|FEET|FUSS|PIES|PIEDS|英?尺|F(?=$))?([A-Z]*)$/.exec(code);
  if (!match) return null;
  const words = (match[1] + match[3]).replace(/CONTAINERS?$/, '');
  const familyOf = (text: string): (typeof TRADE_WORDS)[number] | undefined =>
    TRADE_WORDS.find(([pattern]) => pattern.test(text));
  const known = familyOf(words);
  if (known) return sizeType(Number(match[2]), known[1], known[2]);
  const beside = HIGH_CUBE.test(words) ? familyOf(words.replace(HIGH_CUBE, '')) : undefined;
  return beside ? sizeType(Number(match[2]), beside[1], true) : null;
}

/** Carriers have letters of their own. After 20 or 40, which start no ISO code of another length, the TEU are clear. */
function readCarriersOwn(code: string): SizeType | null {
  const [, feet, letters] = /^([24]0)([A-Z]{2})$/.exec(code) ?? [];
  return feet ? { code, name: `${feet}-foot ${letters}`, teuFactor: Number(feet) / 20 } : null;
}

/** Null where the text is no known size-type. */
export function readSizeType(written: string): SizeType | null {
  if (written.length > 60) return null;
  // Some carriers add the height: 9'6" is a high cube.
  const upper = written
    .normalize('NFKC')
    .toUpperCase()
    .replace(/(?<=[A-Z] ?)([89])['’]6["”]?$/, (_, feet) => (feet === '9' ? 'HC' : ''));
  const code = upper.replace(/[\s'’′"`´_./()-]/g, '');
  // A foot mark makes the number a length, whatever follows.
  const iso = (pattern: RegExp): SizeType | null =>
    pattern.test(code) && !/['’′`´]/.test(upper) ? readIso(code) : null;
  return iso(SURELY_ISO) ?? readTrade(code) ?? readCarriersOwn(code) ?? iso(ISO_WITH_LETTERS);
}
