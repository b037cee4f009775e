import { setImmediate as letOthersRun } from 'node:timers/promises';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { quoted } from '../cells.js';
import { type TableSource, UnreadableFile } from '../types.js';

/** Small enough that a server answers other requests between two pieces without a noticeable wait. */
export const PIECE_BYTES = 32 * 1024;

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The encoding that a file's first bytes prove: by a byte-order mark, or by the zero bytes of wide characters. */
export function evidentEncoding(head: Buffer): string | null {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  if (marked) return marked[0];
  const sample = head.subarray(0, 4096);
  const zeros = [0, 0, 0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 4]++;
  });
  const pattern = zeros.map((count) => (count > sample.length / 8 ? '0' : 'x')).join('');
  return { x0x0: 'utf-16le', '0x0x': 'utf-16be', x000: 'utf-32le', '000x': 'utf-32be' }[pattern] ?? null;
}

/** Thrown when a file that was taken for UTF-8 turns out not to be. */
export class LegacyEncoding extends Error {
  readonly candidates: string[];

  constructor(sample: Buffer) {
    super('The file is not UTF-8');
    this.candidates = likelyEncodings(sample);
  }
}

const WESTERN = 'windows-1252';
/** One of these wins where the header makes more sense in it. */
const OTHERS = 'gb18030 shift_jis big5 euc-kr windows-1251 windows-1250 windows-1254 macintosh cp850'.split(' ');

/** How the bytes of whole words look in each script's usual encoding. The first that fits them all is the likeliest. */
const SCRIPT_SIGNS: [string, RegExp][] = [
  ['windows-1251', /^(?:[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]*|[\xa8\xc0-\xdf]+)$/],
  ['euc-kr', /^(?:[\xb0-\xc8][\xa1-\xfe])+$/],
  ['gb18030', /^(?:[\xa1-\xf7][\xa1-\xfe])+$/],
  ['shift_jis', /^(?:[\x81-\x9f\xe0-\xea].)+$/],
  ['big5', /^(?:[\xa1-\xc6\xc9-\xf9][\x40-\x7e\xa1-\xfe])+$/],
];

/** Below this, chardet's statistics are a toss of a coin. */
const CONFIDENT = 60;

/** Likeliest first. Statistics mislead on a few accented letters, so they count only where whole words are foreign. */
function likelyEncodings(sample: Buffer): string[] {
  const asUtf8 = sample.toString();
  const faults = asUtf8.match(/\ufffd/g)?.length ?? 0;
  if ((asUtf8.match(/\P{ASCII}/gu)?.length ?? 0) > 3 * faults) return ['utf-8'];

  const words = sample
    .toString('latin1')
    .split(/[ \t\r\n,;"]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const foreign = words.filter((word) => /[\x80-\xff]{3}|^(?:[\x80-\xff].){2,}$/.test(word.slice(0, 100)));
  if (foreign.length * 2 < words.length || foreign.length === 0) return [WESTERN, ...OTHERS];
  const detected = chardet
    .analyse(Buffer.from(foreign.join(' '), 'latin1'))
    .filter(({ name }) => iconv.encodingExists(name) && !/^(?:utf|ascii|iso-8859-[129]|windows-125[024])/i.test(name));
  const signed = SCRIPT_SIGNS.find(([, sign]) => foreign.every((word) => sign.test(word.slice(0, 100))))?.[0];
  const likeliest =
    (detected[0]?.confidence >= CONFIDENT ? null : signed) ?? detected[0]?.name.toLowerCase() ?? WESTERN;
  return [...new Set([likeliest, WESTERN, ...OTHERS])];
}

type Decode = (bytes: Buffer | null) => string;

function strictUtf8(): Decode {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  return (bytes) => {
    try {
      return bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode();
    } catch {
      throw new LegacyEncoding(bytes ?? Buffer.alloc(0));
    }
  };
}

function decoderFor(encoding: string): Decode {
  // iconv-lite also knows transfer encodings, which are no way to store a table.
  if (/base64|hex|^_/i.test(encoding) || !iconv.encodingExists(encoding)) {
    throw new UnreadableFile(`${quoted(encoding)} is not a known encoding. Try utf-8, windows-1252 or shift_jis`);
  }
  const decoder = iconv.getDecoder(encoding);
  return (bytes) => (bytes ? decoder.write(bytes) : (decoder.end() ?? ''));
}

/** With no encoding, the text must be UTF-8. */
export async function* decodedText(source: TableSource, encoding: string | null): AsyncGenerator<string> {
  const decode = encoding ? decoderFor(encoding) : strictUtf8();
  for await (const chunk of source.chunks()) {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      yield decode(chunk.subarray(start, start + PIECE_BYTES));
      await letOthersRun();
    }
  }
  yield decode(null);
}
