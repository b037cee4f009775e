// Container size-type codes, from ISO 6346 (22G1, 45R1, the older 2210) and from the trade (20DV, 40HC, 40' reefer).

export interface SizeType {
  /** The trade's usual code, the same for every spelling of one type. */
  code: string;
  name: string;
  teuFactor: number;
}

type Family = 'dry' | 'reefer' | 'open top' | 'flat rack' | 'tank' | 'bulk' | 'ventilated' | 'pallet wide' | 'special';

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
  special: ['SP', 'SP'],
};

const ISO_FEET: Record<string, number> = { 1: 10, 2: 20, 3: 30, 4: 40, 9: 45, L: 45, M: 48, P: 53 };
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
};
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

/** In ISO 6346 the second character is a height, so 45G1 is a 40-foot high cube, while the trade's 45HC is 45 feet. */
function readIso(code: string): SizeType | null {
  const match =
    /^([1-49LMP])([02-689C-FLN])(?:([GRHUPTKBVSNA])\d|(GP|RT|RE|RS|UT|PF|PC|PL|TN|TG|TD|BU|VH)|([0-8])\d)$/.exec(code);
  if (!match) return null;
  const [, length, height, letter, group, digit] = match;
  const family = digit ? NUMERIC_FAMILIES[Number(digit)] : ISO_FAMILIES[letter ?? group[0]];
  return sizeType(ISO_FEET[length], family, /[56EFN]/.test(height));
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
  if (beside) return sizeType(Number(match[2]), beside[1], true);
  // Carriers have letters of their own. After 20 or 40, which start no ISO code of another length, the TEU are clear.
  return /^[24]0[A-Z]{2}$/.test(code)
    ? { code, name: `${match[2]}-foot ${words}`, teuFactor: Number(match[2]) / 20 }
    : null;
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
  return (/['’′`´]/.test(upper) ? null : readIso(code)) ?? readTrade(code);
}
