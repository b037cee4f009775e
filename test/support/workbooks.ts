import writeXlsxFile from 'write-excel-file/node';

/** A workbook with these sheets, written by another library than Tare's. */
export const workbook = (sheets: Record<string, unknown[][]>): Promise<Buffer> =>
  writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })) as never).toBuffer();
