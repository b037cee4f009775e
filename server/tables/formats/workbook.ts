// Opens an XLSX workbook (ECMA-376): its sheets, and the texts and styles that their cells refer to.
import { posix } from 'node:path';
import { megabytes, TABLE_LIMITS } from '../limits.js';
import { type RawRow, UnreadableFile } from '../types.js';
import { builtInFormat, customFormat, type NumberFormat } from './number-formats.js';
import { type CellLookups, sheetReader, unescapeText } from './worksheet.js';
import { openZippedXml, type ZippedXml } from './zipped-xml.js';

export interface Sheet {
  name: string;
  hidden: boolean;
  countsFrom1904: boolean;
  rows(): AsyncIterable<RawRow[]>;
}

interface Relationship {
  id: string;
  type: string;
  path: string;
}

const LARGEST_INDEX_PART = 32 * 1024 * 1024;

function assertSize(zip: ZippedXml, path: string, limit: number): void {
  if ((zip.sizeOf(path) ?? 0) <= limit) return;
  throw new UnreadableFile(`the workbook's texts or styles unzip to more than ${megabytes(limit)}. Save it as CSV`);
}

async function relationshipsOf(zip: ZippedXml, part: string): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const path = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  assertSize(zip, path, LARGEST_INDEX_PART);
  const found: Relationship[] = [];
  await zip.visit(path, {
    open(name, { Id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const target = Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target);
      found.push({ id: Id, type: posix.basename(Type), path: target });
    },
  });
  return found;
}

async function readSharedTexts(zip: ZippedXml, path: string): Promise<string[]> {
  assertSize(zip, path, TABLE_LIMITS.sharedTextBytes);
  const texts: string[] = [];
  let current = '';
  let inText = false;
  let inPronunciation = false;
  await zip.visit(path, {
    open(name) {
      if (name === 'si') current = '';
      if (name === 'rPh') inPronunciation = true;
      inText = name === 't' && !inPronunciation;
    },
    text(text) {
      if (inText) current += text;
    },
    close(name) {
      inText = false;
      if (name === 'rPh') inPronunciation = false;
      if (name === 'si') texts.push(unescapeText(current));
    },
  });
  return texts;
}

/** The number format of each cell style. */
async function readFormats(zip: ZippedXml, path: string): Promise<NumberFormat[]> {
  assertSize(zip, path, LARGEST_INDEX_PART);
  const custom = new Map<number, NumberFormat>();
  const styles: NumberFormat[] = [];
  let inCellStyles = false;
  await zip.visit(path, {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmt') custom.set(id, customFormat(formatCode));
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) styles.push(custom.get(id) ?? builtInFormat(id));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}

const isSet = (flag?: string): boolean => flag === '1' || flag === 'true';

export async function openWorkbook(content: Buffer): Promise<Sheet[]> {
  const zip = await openZippedXml(content);
  const main =
    (await relationshipsOf(zip, '')).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const related = main.endsWith('.xml') ? await relationshipsOf(zip, main) : [];
  const worksheets = new Map(related.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
  if (worksheets.size === 0) {
    throw new UnreadableFile(
      'this is a zip archive or another kind of document, not an XLSX workbook. Save it as XLSX or CSV',
    );
  }
  const pathOf = (wanted: string): string => related.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`;
  const lookups: CellLookups = {
    sharedTexts: await readSharedTexts(zip, pathOf('sharedStrings')),
    formats: await readFormats(zip, pathOf('styles')),
    countsFrom1904: false,
    isCalculated: false,
  };

  const sheets: Sheet[] = [];
  assertSize(zip, main, LARGEST_INDEX_PART);
  await zip.visit(main, {
    open(name, attributes) {
      // Excel writes a second workbookPr among its extensions, without the flag.
      if (name === 'workbookPr') lookups.countsFrom1904 ||= isSet(attributes.date1904);
      if (name === 'calcPr') {
        const isUnfinished = ['0', 'false'].includes(attributes.calcCompleted) || attributes.calcMode === 'manual';
        lookups.isCalculated = !isSet(attributes.fullCalcOnLoad) && !isUnfinished;
      }
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
      const path = worksheets.get(id);
      if (!path) return;
      worksheets.delete(id);
      sheets.push({
        name: attributes.name ?? '',
        hidden: (attributes.state ?? 'visible') !== 'visible',
        countsFrom1904: lookups.countsFrom1904,
        rows: sheetReader(zip, path, lookups),
      });
    },
  });
  return sheets;
}
