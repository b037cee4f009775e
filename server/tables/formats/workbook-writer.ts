// Writes sheets as an XLSX workbook, row by row. The libraries for this hold the whole sheet in memory.
import { Readable } from 'node:stream';
import yazl from 'yazl';
import { columnLetter } from '../cells.js';
import type { OutputCell, OutputTable } from '../types.js';
import { EXCEL_EPOCH } from './worksheet.js';

/** Below the header. */
export const MOST_SHEET_ROWS = 1_048_575;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Indexes into the cell styles below. Text is formatted as text, so that it stays text when someone edits it. */
const STYLE = { header: 1, date: 2, text: 3 };

const STYLES = `<styleSheet ${MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="4"><xf/><xf numFmtId="49" fontId="1" applyFont="1" applyNumberFormat="1"/>
<xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs></styleSheet>`;

const escaped = (text: string): string =>
  text
    .replace(
      /_(?=x[0-9a-f]{4}_)|(?![\t\n])\p{Cc}|[\ufffe\uffff]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function relationships(targets: [type: string, target: string][]): string {
  const listed = targets.map(
    ([type, target], index) => `<Relationship Id="r${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${listed.join('')}</Relationships>`;
}

const sheetName = (name: string): string =>
  name
    .replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ')
    .trim()
    .slice(0, 31)
    .replace(/\p{Cs}/gu, '') || 'Sheet';

const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

function fixedParts(names: string[]): Record<string, string> {
  const paths = names.map((_, index) => sheetPath(index));
  const sheets = names.map(
    (name, index) => `<sheet name="${escaped(sheetName(name))}" sheetId="${index + 1}" r:id="r${index + 1}"/>`,
  );
  const typed = {
    'workbook.xml': 'sheet.main',
    'styles.xml': 'styles',
    ...Object.fromEntries(paths.map((path) => [path, 'worksheet'])),
  };
  const overrides = Object.entries(typed).map(
    ([part, type]) => `<Override PartName="/xl/${part}" ContentType="${MEDIA_TYPE}.${type}+xml"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...paths.map((path): [string, string] => ['worksheet', path]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': STYLES,
  };
}

function cellXml(cell: OutputCell, reference: string, textStyle: number): string {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
  if (typeof cell === 'object') return `<c r="${reference}" s="${STYLE.date}"><v>${cell.day + EXCEL_EPOCH}</v></c>`;
  // The reader unwraps these two forms, so they need the apostrophe that it takes off again.
  const text = /^'+[=+\-@]|^="[^"]*"$/.test(cell) ? `'${cell}` : cell;
  return `<c r="${reference}" s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

const rowXml = (cells: OutputCell[], line: number, textStyle: number): string =>
  `<row r="${line}">${cells.map((cell, column) => cellXml(cell, columnLetter(column) + line, textStyle)).join('')}</row>`;

async function* sheetXml({ header, rows }: OutputTable): AsyncGenerator<string> {
  const widths = header.map(
    (title, column) =>
      `<col min="${column + 1}" max="${column + 1}" width="${Math.max(14, title.length + 3)}" customWidth="1"/>`,
  );
  yield `${XML}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`;
  yield `<cols>${widths.join('')}</cols><sheetData>${rowXml(header, 1, STYLE.header)}`;
  let line = 1;
  for await (const batch of rows) yield batch.map((cells) => rowXml(cells, ++line, STYLE.text)).join('');
  yield '</sheetData></worksheet>';
}

export function workbookOf(tables: OutputTable[]): Readable {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const parts = fixedParts(tables.map(({ name }) => name));
  for (const [path, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(XML + xml), path);
  for (const [index, table] of tables.entries()) {
    const sheet = Readable.from(sheetXml(table), { objectMode: false });
    sheet.on('error', (error) => output.destroy(error));
    output.on('close', () => sheet.destroy());
    zip.addReadStream(sheet, `xl/${sheetPath(index)}`);
  }
  zip.end();
  return output;
}
