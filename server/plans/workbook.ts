// A plan's tables for a spreadsheet: its orders alone, or the grid, the load lists and the lease advice.
import { groupBy, lowestBy } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import type { Plan, Shipment, Transaction } from '../db/client.js';
import type { OutputCell, OutputTable } from '../tables/types.js';
import { loadAllMoves, loadTable } from './content.js';
import { summaryOf } from './days.js';
import { type ShownCell, shownRows } from './look-ahead/grid.js';
import { Sailings, slotsLeftOn } from './look-ahead/sailings.js';
import type { GridRow, Lease, Leg, LookAheadSummary, Substitution } from './look-ahead/types.js';
import { loadedOf, type ShownMove, shownMoves } from './moves.js';

type Column<Row> = [header: string, cell: (row: Row) => OutputCell | undefined];

/** With the cancelled shipments first, so that a live part of a move that was reported by type stands for it. */
export type PlanWithShipments = Plan & { shipments: Shipment[] };

/** Sums of binary fractions would otherwise show as 1234.5600000000002. */
const tidy = (amount: number): number => Number(amount.toPrecision(13));
const date = (day: string | null): OutputCell => (day ? { day: dayOfIso(day) } : null);
const inUnit = (header: string, label: string | null): string => (label ? `${header} (${label})` : header);

function* rowsOf<Row>(rows: Row[], columns: Column<Row>[]): Generator<OutputCell[][]> {
  const BATCH = 500;
  for (let start = 0; start < rows.length; start += BATCH)
    yield rows.slice(start, start + BATCH).map((row) => columns.map(([, cell]) => cell(row) ?? null));
}

const sheet = <Row>(name: string, rows: Row[], columns: Column<Row>[]): OutputTable => ({
  name,
  header: columns.map(([header]) => header),
  rows: rowsOf(rows, columns),
});

type Group = 'reference' | 'ports' | 'ship' | 'dates' | 'boxes' | 'cost' | 'state' | 'done' | 'reason';
type MoveColumns = Record<Group, Column<ShownMove>[]>;

/** The columns that the table of orders and the load lists draw on. */
function moveColumns(plan: PlanWithShipments, ports: { code: string; name: string | null }[]): MoveColumns {
  const { currency } = summaryOf(plan);
  const names = new Map(ports.map(({ code, name }) => [code, name]));
  const byReference = new Map(plan.shipments.map((shipment) => [shipment.reference, shipment]));
  const shipmentOf = ({ reference }: ShownMove): Shipment | undefined =>
    reference ? byReference.get(reference) : undefined;
  const statusOf = (move: ShownMove): string =>
    move.week > 0 ? 'provisional' : (shipmentOf(move)?.status ?? plan.status);
  const loaded = (shipment?: Shipment): number | null => (shipment ? loadedOf(shipment) : null);
  return {
    reference: [['Reference', (move) => shipmentOf(move)?.reference]],
    ports: [
      ['From', ({ from }) => from],
      ['Sender', ({ from }) => names.get(from)],
      ['To', ({ to }) => to],
      ['Receiver', ({ to }) => names.get(to)],
    ],
    ship: [
      ['Service', ({ departure }) => departure.service],
      ['Vessel', ({ departure }) => departure.vessel],
      ['Voyage', ({ departure }) => departure.voyageName],
    ],
    dates: [
      ['Departs', ({ departure }) => date(departure.departsOn)],
      ['Arrives', ({ departure }) => date(departure.arrivesOn)],
    ],
    boxes: [
      ['Equipment', ({ equipment }) => equipment],
      ['Boxes', ({ boxes }) => boxes],
    ],
    cost: [[inUnit('Cost', currency), ({ cost }) => tidy(cost)]],
    state: [
      ['Locked', ({ locked }) => (locked ? 'yes' : 'no')],
      ['Status', (move) => statusOf(move).toLowerCase().replace('_', ' ')],
    ],
    done: [
      ['Loaded', (move) => loaded(shipmentOf(move))],
      ['Discharged', (move) => shipmentOf(move)?.discharged],
    ],
    reason: [['Reason', ({ reason }) => reason?.text]],
  };
}

/** This week's moves. A look-ahead plan's have more columns, after those that every plan has. */
export async function ordersTable(db: Transaction, plan: PlanWithShipments, name: string): Promise<OutputTable> {
  const { unit, currency, lookAhead } = summaryOf(plan);
  const columns = moveColumns(plan, await loadTable(db, plan.id, 'ports'));
  return sheet(name, shownMoves(plan, await loadTable(db, plan.id, 'moves')), [
    ...columns.reference,
    ...columns.ports,
    ['Via', ({ via }) => via.join(' > ')],
    [inUnit('Quantity', unit), ({ quantity }) => quantity],
    ...columns.dates,
    [inUnit('Cost each', currency), ({ unitCost }) => tidy(unitCost)],
    ...columns.cost,
    ['Surplus', ({ senderSurplus }) => senderSurplus],
    ['Deficit', ({ receiverDeficit }) => receiverDeficit],
    ['Next best source', ({ nextBest }) => nextBest?.from],
    [inUnit('Extra cost each', currency), ({ nextBest }) => nextBest && tidy(nextBest.extraUnitCost)],
    ...columns.state,
    ...(lookAhead ? [...columns.boxes, ...columns.ship, ...columns.reason] : []),
  ]);
}

const GRID_LINES: Column<ShownCell>[] = [
  ['Opening stock', ({ opening }) => opening],
  ['Returns', ({ returns }) => returns],
  ['Arrivals', ({ arrivals }) => arrivals],
  ['Substituted', ({ substituted }) => substituted],
  ['Departures', ({ departures }) => departures],
  ['Exports', ({ exports }) => exports],
  ['Closing stock', ({ closing }) => closing],
  ['Target from', ({ low }) => low],
  ['Target to', ({ high }) => high],
  ['State', ({ state }) => state.toLowerCase()],
];

/** For each port, a block of lines for each pool and for all together. */
function gridSheet({ pools, weeks }: LookAheadSummary, grid: GridRow[]): OutputTable {
  const views = [...pools.map((pool) => [pool]), ...(pools.length > 1 ? [pools] : [])];
  function* rows(): Generator<OutputCell[][]> {
    for (const ofPort of groupBy(grid, ({ port }) => port).values()) {
      yield views.flatMap((some) => {
        const [{ port, name, unit, cells }] = shownRows(ofPort, some);
        const equipment = some.length === 1 ? some[0].name : 'All';
        return GRID_LINES.map(([line, cell]) => [
          port,
          name,
          equipment,
          unit,
          line,
          ...cells.map((each) => cell(each) ?? null),
        ]);
      });
    }
  }
  return { name: 'Grid', header: ['Port', 'Name', 'Equipment', 'Unit', 'Line', ...weeks], rows: rows() };
}

async function loadListSheet(db: Transaction, plan: PlanWithShipments, grid: GridRow[]): Promise<OutputTable> {
  const stored = await loadAllMoves(db, plan.id);
  const sailings = new Sailings(await loadTable(db, plan.id, 'sailings'));
  const moves = sailings.loadLists(shownMoves(plan, stored)).flatMap((list) => list.moves);
  const columns = moveColumns(
    plan,
    grid.map(({ port, name }) => ({ code: port, name })),
  );
  const onFullestLeg =
    (figureOf: (leg: Leg) => number) =>
    (move: ShownMove): number | null => {
      const legs = sailings.legsOf(move);
      return legs.length > 0 ? figureOf(lowestBy(legs, slotsLeftOn)) : null;
    };
  return sheet('Load lists', moves, [
    ...[...columns.ship, ...columns.reference, ...columns.ports, ...columns.dates, ...columns.boxes],
    ['TEU', ({ teu }) => teu],
    ['Slots on fullest leg', onFullestLeg(({ slots }) => slots)],
    ['Slots used', onFullestLeg(({ booked, ordered, provisional }) => booked + ordered + provisional)],
    ['Slots left', onFullestLeg(slotsLeftOn)],
    ...[...columns.cost, ...columns.state, ...columns.done, ...columns.reason],
  ]);
}

/** A threshold plan has only its moves. */
export async function sheetsOf(db: Transaction, plan: PlanWithShipments): Promise<OutputTable[]> {
  const { lookAhead, currency } = summaryOf(plan);
  if (!lookAhead) return [await ordersTable(db, plan, 'Moves')];
  const grid = await loadTable(db, plan.id, 'grid');
  const substitutions = await loadTable(db, plan.id, 'substitutions');
  const cost: Column<{ cost: number }> = [inUnit('Cost', currency), (row) => tidy(row.cost)];
  const leaseColumns: Column<Lease>[] = [
    ['Port', ({ port }) => port],
    ['Name', ({ name }) => name],
    ['Equipment', ({ pool }) => pool],
    ['Quantity', ({ quantity }) => quantity],
    ['Unit', ({ unit }) => unit],
    ['On hire from', ({ alreadyOnHire, onHireOn }) => (alreadyOnHire ? 'already on hire' : date(onHireOn))],
    ['Can go back on', ({ offHireOn }) => date(offHireOn) ?? 'after the weeks shown'],
    cost,
  ];
  const substitutionColumns: Column<Substitution>[] = [
    ['Port', ({ port }) => port],
    ['Week of', ({ startsOn }) => date(startsOn)],
    ['Give', ({ equipment }) => equipment],
    ['In place of', ({ inPlaceOf }) => inPlaceOf],
    ['Boxes', ({ boxes }) => boxes],
    cost,
  ];
  return [
    gridSheet(lookAhead, grid),
    await loadListSheet(db, plan, grid),
    sheet('Lease advice', await loadTable(db, plan.id, 'leases'), leaseColumns),
    ...(substitutions.length > 0 ? [sheet('Substitutions', substitutions, substitutionColumns)] : []),
  ];
}
