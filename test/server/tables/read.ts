import iconv from 'iconv-lite';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { bufferSource } from '../../../server/tables/source.js';
import type { ReadOptions } from '../../../server/tables/types.js';

/** A file from lines, where " / " also ends a line. */
export const text = (lines: string) => `${lines.replaceAll(' / ', '\n')}\n`;

export const encoded = (lines: string, encoding: string) => iconv.encode(text(lines), encoding);

export const sourceOf = (content: string | Buffer) =>
  bufferSource('file', typeof content === 'string' ? Buffer.from(text(content)) : content);

export async function demandIn(content: string | Buffer, options?: ReadOptions) {
  const { rows, warnings } = await checkDemand(sourceOf(content), options);
  return {
    rows: rows.map((row) =>
      Object.values(row)
        .filter((value) => value !== null)
        .join(' '),
    ),
    warnings,
  };
}

/** What most of the sample files hold. */
export const USUAL = ['2026-03-02 CNSHA NLRTM 1250', '2026-03-16 NLRTM CNSHA 13.75'];
export const BODY = '2026-03-02,CNSHA,NLRTM,1250 / 2026-03-16,NLRTM,CNSHA,13.75';
export const CLEAN = `date,from,to,teu / ${BODY}`;
