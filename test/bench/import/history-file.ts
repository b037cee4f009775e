// Synthetic demand history: 200 ports, 4,000 flows and two years.
import { writeFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { isoOfDay } from '../../../engine/history/days.js';
import { knownPorts } from '../../../server/tables/gazetteer.js';

const FIRST_DAY = 19_723;
const [PORTS, FLOWS, DAYS] = [200, 4_000, 730];

/** In no order, and each flow and day only once: nothing adds up, so every row is stored. Gives their sum. */
export function writeHistory(cleanPath: string, germanPath: string, rows: number) {
  const random = seedrandom('import');
  const codes = [...knownPorts().keys()].slice(0, PORTS);
  const [clean, german] = [['date,from,to,teu'], ['Buchungen;;;', 'Datum;Ladehafen;Löschhafen;TEU']];
  let sum = 0;
  for (let row = 0; row < rows; row++) {
    // A step that shares no factor with the number of slots visits each once.
    const slot = (row * 1_000_003) % (FLOWS * DAYS);
    const flow = slot % FLOWS;
    const [from, to] = [flow % PORTS, (flow + 1 + Math.floor(flow / PORTS)) % PORTS].map((port) => codes[port]);
    const date = isoOfDay(FIRST_DAY + Math.floor(slot / FLOWS));
    const teu = 1 + Math.floor(random() ** 3 * 8_000) / 4;
    sum += teu;
    clean.push(`${date},${from},${to},${teu}`);
    const written = teu
      .toFixed(2)
      .replace('.', ',')
      .replace(/(\d)(\d{3},)/, '$1.$2');
    german.push(`${date.split('-').reverse().join('.')};${from};${to};${written}`);
  }
  writeFileSync(cleanPath, `${clean.join('\n')}\n`);
  writeFileSync(germanPath, `${german.join('\r\n')}\r\n`, 'latin1');
  return sum;
}
