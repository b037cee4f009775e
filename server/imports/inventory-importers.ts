// Importers of stock and of shipments.
import { sum } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { inFigures } from '../../engine/scenario/fields.js';
import { Refusal } from '../errors.js';
import { namesInWords } from '../inventory/aboard/named-ships.js';
import { today } from '../inventory/days.js';
import { teamScope } from '../inventory/scope.js';
import { prepareShipments } from '../inventory/shipment-rows.js';
import { prepareStock } from '../inventory/stock.js';
import { countOfRow, shipmentOfRow, statedCounts } from '../inventory/table-rows.js';
import { type ShipmentEntry, shipmentsTable } from '../tables/kinds/shipments.js';
import { onHand, type StockCount, stockTable } from '../tables/kinds/stock.js';
import { appliedRows, type Importer, type ImportSetting } from './importer.js';

const MOST_SHIPMENT_ROWS = 200_000;
const WEEK_DAYS = 7;

export const stockImporter = (setting: ImportSetting): Importer<StockCount[]> => ({
  spec: stockTable(setting.vocabulary),
  async apply(read) {
    const counts = statedCounts(read);
    const { changeSet, replaceAll, countTiming: timing } = setting;
    const rows = counts.map((count) => ({ ...countOfRow(count), equipment: count.equipment, timing }));
    const entry = await prepareStock(changeSet, rows, replaceAll ? 'ALL' : 'PLACES');
    changeSet.warnings.push(...entry.warnings);
    const sound = onHand(counts);
    const titles = { port: 'Port', equipment: 'Equipment', quantity: 'Boxes, or TEU', asOf: 'As of' };
    return {
      ...appliedRows('STOCK', sound, titles),
      lineOf: (index) => counts[index].line,
      entry,
      totalTeu: sum(sound.map(({ teu }) => teu)),
    };
  },
});

export const shipmentsImporter = ({ changeSet, vocabulary, replaceAll }: ImportSetting): Importer<ShipmentEntry[]> => ({
  spec: shipmentsTable(vocabulary),
  async apply(entries) {
    if (entries.length > MOST_SHIPMENT_ROWS)
      throw new Refusal('LIMIT_EXCEEDED', [], `A file holds at most ${inFigures(MOST_SHIPMENT_ROWS)} shipments.`);
    const { db, workspaceId, tables } = changeSet;
    const calendar = { start: dayOfIso(today()), periodDays: WEEK_DAYS };
    const receivers = entries.map(({ to }, index) => (to === null ? null : changeSet.port(to, [index, 'to'])));
    const rows = entries.map((entry, index) => {
      // A sender that is no port, such as a lessor, does not become one.
      const [sender, receiver] = [changeSet.portIndex.find(entry.from ?? ''), receivers[index]];
      if (sender && sender === receiver) changeSet.complain([index, 'to'], `${sender.code} is the origin too.`);
      const route = {
        from: sender?.code ?? entry.from,
        fromPortId: sender?.id ?? null,
        to: receiver?.code ?? entry.to,
        toPortId: receiver?.id ?? null,
      };
      const equipmentTypeId = changeSet.equipment(entry.equipment, [index, 'equipment'])?.id ?? null;
      return shipmentOfRow(entry, route, { equipmentTypeId, scale: 1 }, calendar);
    });
    const teuOf = (id: string | null): number => tables.equipmentTypes.get(id ?? '')?.teuFactor ?? 1;
    const entry = await prepareShipments(db, teamScope(workspaceId), rows, { teuOf, isTable: true, replaceAll });
    changeSet.warnings.push(...entry.warnings);
    const shown = entries.map((read, index) => ({
      ...read,
      arrivesOn: rows[index].arrivesOn,
      state: rows[index].status.toLowerCase().replace('_', ' '),
      onShip: namesInWords(read.ship),
    }));
    const route = { reference: 'Reference', from: 'From', to: 'To', equipment: 'Equipment' };
    return {
      ...appliedRows('SHIPMENTS', shown, {
        ...route,
        quantity: 'Boxes, or TEU',
        arrivesOn: 'Arrives',
        ...(entries.some(({ ship }) => ship) && { onShip: 'Ship' }),
        state: 'State',
      }),
      entry,
      totalTeu: sum(entries.map(({ status, teu }) => (status === 'cancelled' ? 0 : teu))),
    };
  },
});
