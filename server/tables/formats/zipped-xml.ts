// Streams the XML parts of a zip file, within limits that a zip bomb cannot get around.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { megabytes, TABLE_LIMITS } from '../limits.js';
import { UnreadableFile } from '../types.js';
import { PIECE_BYTES } from './encoding.js';

/** Names come without their namespace prefix, which differs between the programs that write workbooks. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface ZippedXml {
  /** Unzipped. Null where there is no such part. */
  sizeOf(path: string): number | null;
  /** Yields after each piece, so that the caller can take what the visitor has gathered. */
  stream(path: string, visitor: XmlVisitor): AsyncGenerator<void>;
  visit(path: string, visitor: XmlVisitor): Promise<void>;
  /** The part's text in pieces, unparsed. */
  texts(path: string): AsyncGenerator<string>;
}

const DEEPEST_NESTING = 100;

const damaged = (error: unknown): UnreadableFile =>
  error instanceof UnreadableFile
    ? error
    : new UnreadableFile('the workbook is damaged or cut short. Save it again from your spreadsheet program');

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Writes XML to a visitor. The parser buffers text and open tags, so both are bounded here. */
function xmlWriter(visitor: XmlVisitor): (xml: string | null) => void {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let depth = 0;
  let sinceLastTag = 0;
  parser.on('opentag', (tag) => {
    sinceLastTag = 0;
    if (++depth > DEEPEST_NESTING) throw damaged(null);
    visitor.open?.(localName(tag.name), tag.attributes);
  });
  parser.on('closetag', (tag) => {
    depth--;
    visitor.close?.(localName(tag.name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  return (xml) => {
    sinceLastTag += xml?.length ?? 0;
    if (sinceLastTag > TABLE_LIMITS.rowCharacters) throw new UnreadableFile('a cell of the workbook is too long');
    parser.write(xml);
  };
}

async function listParts(zip: yauzl.ZipFile): Promise<Map<string, yauzl.Entry>> {
  if (zip.entryCount > TABLE_LIMITS.workbookParts) {
    throw new UnreadableFile(`the workbook has more than ${TABLE_LIMITS.workbookParts} parts`);
  }
  const parts = new Map<string, yauzl.Entry>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    parts.set(entry.fileName.toLowerCase(), entry);
    size += entry.uncompressedSize;
  }
  // yauzl ends a stream that outgrows its declared size, so the declared sizes can be trusted.
  if (size > TABLE_LIMITS.unzippedBytes) {
    const limit = megabytes(TABLE_LIMITS.unzippedBytes);
    throw new UnreadableFile(`the workbook unzips to ${megabytes(size)}, and the limit is ${limit}. Save it as CSV`);
  }
  return parts;
}

export async function openZippedXml(content: Buffer): Promise<ZippedXml> {
  const refuse = (error: unknown): Promise<never> => Promise.reject(damaged(error));
  const zip = await yauzl.fromBufferPromise(content).catch(refuse);
  const parts = await listParts(zip).catch(refuse);

  async function* texts(path: string): AsyncGenerator<string> {
    const entry = parts.get(path.toLowerCase());
    if (!entry) return;
    try {
      const decoder = new TextDecoder();
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
          yield decoder.decode(chunk.subarray(start, start + PIECE_BYTES), { stream: true });
          await letOthersRun();
        }
      }
    } catch (error) {
      throw damaged(error);
    }
  }

  async function* stream(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
    if (!parts.has(path.toLowerCase())) return;
    const write = xmlWriter(visitor);
    try {
      for await (const text of texts(path)) yield write(text);
      write(null);
    } catch (error) {
      throw damaged(error);
    }
  }

  return {
    sizeOf: (path) => parts.get(path.toLowerCase())?.uncompressedSize ?? null,
    texts,
    stream,
    async visit(path, visitor) {
      for await (const _ of stream(path, visitor));
    },
  };
}
