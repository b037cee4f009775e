// A table of lane costs: as rows, as a from/to matrix, or as a rate sheet with a column for each equipment type.
import { cellText } from '../cells.js';
import { type Field, type Layout, mostly, names, unreadColumns, unusedColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { whichColumn } from '../headers.js';
import { isValue, missingField } from '../layout.js';
import { meaningsOf, wordingOf } from '../meanings.js';
import type { TableSpec } from '../spec.js';
import type { SizeType } from '../values/size-types.js';
import { EQUIPMENT } from './common-fields.js';
import {
  bestOfEachPair,
  byLength,
  LANE_FIELDS,
  type LaneLimits,
  type LaneRow,
  laneReader,
  markReader,
} from './lanes.js';
import { withoutPriceWords } from './price-terms.js';
import { pricedEquipmentReader, refinePricedEquipment, rowsForTable } from './priced-equipment.js';
import {
  CURRENCY,
  checkNotedTerms,
  currencyCheck,
  PRICED_UNIT,
  type Pricing,
  priceReader,
  RATE_ROWS,
  refineTerms,
} from './prices.js';
import { lacksRoute, ROUTE_FIELDS, refineMatrix, refineRoute } from './routes.js';
import { inForce, refineValidity, VALIDITY_FIELDS, type Validity, validityReader } from './validity.js';
import type { Lined, Vocabulary } from './vocabulary.js';

export interface LaneCostRow extends LaneRow {
  cost: number;
  estimated: boolean;
}

const COST: Field = {
  key: 'cost',
  label: 'cost',
  names: names(
    'cost, repositioning cost, costs, rate, price, freight, tariff, =USD, =EUR, =amount, kosten, preis, coût, tarif, costo, coste, custo, tarifa, 成本, 运费, 费用, per TEU, per FFE, per FEU, per box',
  ),
  unless: names('holding, leasing, storage, revenue, exchange, table, center, centre, type, valid, mile, estimated'),
};

const ESTIMATED: Field = {
  key: 'estimated',
  label: 'mark of an estimate',
  names: names('=estimated, =estimate, =cost estimated'),
};

function refineTypeColumns(layout: Layout, vocabulary: Vocabulary): void {
  const { columns, header } = layout;
  // A year reads like an old ISO code.
  const isType = (title: string): boolean =>
    !/20\d\d/.test(title) && vocabulary.findEquipment(withoutPriceWords(title)) !== null;
  const typed = [...unusedColumns(layout), columns.get('cost') ?? -1].filter((column) =>
    isType(cellText(header[column])),
  );
  if (typed.length === 0 || columns.has('equipment')) return;
  columns.delete('cost');
  layout.across = { headerField: 'equipment', cellField: 'cost', columns: typed };
}

/** Beside "Freight" and "THC", the total is what a move costs. */
function askAboutTotal(layout: Layout, findings: Findings): void {
  const { columns, header } = layout;
  const cost = columns.get('cost');
  const isTotal = (column: number): boolean =>
    meaningsOf(cellText(header[column])).includes('total') && mostly(valuesIn(layout, column), isValue);
  const total = unreadColumns(layout).find(
    (column) =>
      !layout.passedOver.has(column) && isTotal(column) && wordingOf(cellText(header[column])).others.length === 0,
  );
  if (cost !== undefined && total !== undefined) findings.ask(whichColumn(header, COST, [cost, total], cost));
}

type PricedLane = LaneCostRow & { equipment: SizeType | null; validity: Validity };

export const laneCostsTable = (
  vocabulary: Vocabulary,
  limits: LaneLimits,
  pricing: Pricing,
): TableSpec<Lined<LaneCostRow>> => ({
  fields: [...VALIDITY_FIELDS, ...ROUTE_FIELDS, ...LANE_FIELDS, ESTIMATED, CURRENCY, PRICED_UNIT, COST, EQUIPMENT],
  counts: RATE_ROWS,
  refine(layout, findings, settled) {
    refineRoute(layout, settled);
    refinePricedEquipment(layout, settled, vocabulary.findEquipment);
    if (!settled.has('cost') && !refineMatrix(layout, findings, 'cost', vocabulary))
      refineTypeColumns(layout, vocabulary);
    refineTerms(layout, settled, [COST], pricing);
    if (!settled.has('cost')) askAboutTotal(layout, findings);
    refineValidity(layout, findings, settled);
  },
  lacks: (has) => [...lacksRoute(has), ...(has('cost') ? [] : [missingField(COST)])],
  collect(columns) {
    const laneOf = laneReader(columns, vocabulary, limits);
    const costOf = priceReader(columns, 'cost', pricing, limits.laneCost);
    const equipmentOf = pricedEquipmentReader(columns, vocabulary.findEquipment);
    const [checkCurrency, isEstimated] = [currencyCheck(columns, pricing), markReader(columns, 'estimated')];
    const validityOf = validityReader(columns);
    const rows: Lined<PricedLane> = [];
    return {
      read(): PricedLane | null {
        const lane = laneOf();
        if (!lane && columns.rowProblems.length === 0) return null;
        const [cost, equipment, estimated] = [costOf()?.cost ?? null, equipmentOf(), isEstimated()];
        checkCurrency();
        if (cost === null && columns.rowProblems.length === 0 && !columns.layout.across) {
          columns.findings.warnOfRow(columns.line, 'left out, because there is no cost.');
        }
        return lane && cost !== null ? { ...lane, cost, estimated, equipment, validity: validityOf() } : null;
      },
      keep: (row: PricedLane, line) => void rows.push({ ...row, line }),
      finish() {
        checkNotedTerms(columns, ['cost'], pricing);
        const valid = inForce(columns, rows, ({ from, to, equipment }) => `${from}\n${to}\n${equipment?.code}`);
        const suited = rowsForTable(columns, valid, pricing).map(([{ equipment: _, validity: __, ...row }, scale]) => ({
          ...row,
          cost: row.cost * scale,
        }));
        return bestOfEachPair<LaneCostRow>(columns, suited, (a, b) => a.cost - b.cost || byLength(a, b), 'cheapest');
      },
    };
  },
});
