import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv, type DataClient, newPlanner } from './data-client.js';

const api = useApi();

/** Rows are written as "day lane teu", where the lane A runs from CNSHA to NLRTM and B runs back. */
function bookings(...rows: string[]) {
  const lanes: Record<string, string> = { A: 'CNSHA,NLRTM', B: 'NLRTM,CNSHA' };
  const lines = rows
    .map((row) => row.split(' '))
    .map(([day, lane, teu]) => `2026-03-${day.padStart(2, '0')},${lanes[lane]},${teu}`);
  return csv('date,from,to,teu', ...lines);
}

const stored = async (ann: DataClient) =>
  (await ann.history()).map((row) =>
    row
      .replace(/2026-03-0?/, '')
      .replace('CNSHA NLRTM', 'A')
      .replace('NLRTM CNSHA', 'B'),
  );

describe('loading history', () => {
  test('bookings of one lane and day add up, and the same file again changes nothing', async () => {
    const ann = await newPlanner(api);
    const file = bookings('2 A 10', '2 A 10', '2 A 0.1', '2 A 0.2', '3 B 5');
    expect(await ann.import(file)).toMatchObject({ table: 'DEMAND', rowCount: 5, added: 2 });
    expect(await ann.import(file)).toMatchObject({ added: 0, changed: 0, removed: 0 });
    expect(await stored(ann)).toEqual(['2 A 20.3', '3 B 5']);
    expect(
      (await ann.workspace('dataSummary { demandRecordCount firstDemandDate lastDemandDate }')).dataSummary,
    ).toEqual({
      demandRecordCount: 2,
      firstDemandDate: '2026-03-02',
      lastDemandDate: '2026-03-03',
    });
  });

  test('an overlapping export replaces its lanes’ days, so a booking that was rolled is not doubled', async () => {
    const ann = await newPlanner(api);
    await ann.import(bookings('1 A 1', '3 A 3', '4 A 40', '4 B 7'));
    const later = bookings('3 A 33', '5 A 40', '6 A 6');
    const counts = { added: 2, changed: 1, removed: 1, warnings: [expect.stringContaining('removes 1 earlier row')] };
    expect(await ann.preview(later)).toMatchObject(counts);
    expect(await ann.import(later)).toMatchObject(counts);
    expect(await stored(ann)).toEqual(['1 A 1', '3 A 33', '4 B 7', '5 A 40', '6 A 6']);
  });

  test.each([
    ['REPLACE_DAYS', ['2 A 9', '3 A 3', '3 B 7', '4 A 9']],
    ['REPLACE_ALL', ['2 A 9', '4 A 9']],
    ['ADD', ['2 A 2', '2 A 9', '3 A 3', '3 B 7', '4 A 9']],
  ])('%s treats earlier rows as it says', async (overlap, expected) => {
    const ann = await newPlanner(api);
    await ann.import(bookings('2 A 2', '3 A 3', '3 B 7'));
    await ann.import(bookings('2 A 9', '4 A 9'), { overlap });
    expect(await stored(ann)).toEqual(expected);
  });

  test('adding the very same rows twice is refused', async () => {
    const ann = await newPlanner(api);
    await ann.import(bookings('2 A 2', '3 B 1'), { overlap: 'ADD' });
    expect((await ann.tryImport(bookings('3 B 1', '2 A 2'), { overlap: 'ADD' })).errors[0].message).toMatch(
      /would double/,
    );
  });

  test('a file by equipment type replaces one in TEU, but not a file of another type', async () => {
    const ann = await newPlanner(api);
    const typed = (type: string) => csv('date,from,to,equipment,boxes', `2026-03-02,CNSHA,NLRTM,${type},4`);
    await ann.import(bookings('2 A 12'));
    await ann.import(typed('45G1'));
    await ann.import(typed('20DV'));
    expect(await stored(ann)).toEqual(['2 A 20DV 4', '2 A 40HC 4']);
    await ann.import(bookings('2 A 12'));
    expect(await stored(ann)).toEqual(['2 A 12']);
  });

  test('imports that arrive together do not double each other', async () => {
    const ann = await newPlanner(api);
    await Promise.all([1, 2, 3].map(() => ann.import(bookings('2 A 10'))));
    expect(await stored(ann)).toEqual(['2 A 10']);
  });

  test('the history is searched and filtered by date', async () => {
    const ann = await newPlanner(api);
    await ann.import(
      csv(
        'date,from,to,teu',
        '2026-03-02,CNSHA,NLRTM,1',
        '2026-03-03,CNSHA,DEHAM,2',
        '2026-03-04,CNSHA,DEHAM,3',
        '2026-03-05,CNSHA,DEHAM,4',
      ),
    );
    const { demandHistory } = await ann.workspace(
      'demandHistory(search: "hamburg", until: "2026-03-04", descending: true) { totalCount nodes { teu importName } }',
    );
    expect(demandHistory).toEqual({ totalCount: 2, nodes: [3, 2].map((teu) => ({ teu, importName: 'file.csv' })) });
    expect((await ann.workspace('demandHistory(offset: 1, first: 2) { nodes { teu } }')).demandHistory.nodes).toEqual([
      { teu: 2 },
      { teu: 3 },
    ]);
  });
});

describe('pushing through the API', () => {
  const row = { date: '2026-03-02', from: 'CNSHA', to: 'NLRTM', quantity: 5 };

  test('rows replace only their own days, and spellings of one flow add up', async () => {
    const ann = await newPlanner(api);
    await ann.import(bookings('2 A 1', '3 A 1'));
    await ann.send('loadDemand', { rows: [row, { ...row, from: 'cn sha' }, { ...row, date: '2026-03-04' }] });
    expect(await stored(ann)).toEqual(['2 A 10', '3 A 1', '4 A 5']);
  });

  test('a retry with its idempotency key adds nothing, and the key fits no other request', async () => {
    const ann = await newPlanner(api);
    const push = (quantity: number) =>
      ann.send('loadDemand', { rows: [{ ...row, quantity }], overlap: 'ADD', idempotencyKey: 'b-1' }, 'import { id }');
    const [first, second] = await Promise.all([push(5), push(5)]);
    expect(second.import.id).toBe(first.import.id);
    expect((await push(6)).errors).toMatchObject([{ code: 'CONFLICT', path: ['idempotencyKey'] }]);
    expect(await stored(ann)).toEqual(['2 A 5']);
  });

  test('a file’s key holds when the client uploads the file again', async () => {
    const ann = await newPlanner(api);
    const first = await ann.import(bookings('2 A 1'), { idempotencyKey: 'monday' });
    expect((await ann.import(bookings('2 A 1'), { idempotencyKey: 'monday' })).id).toBe(first.id);
    expect((await ann.tryImport(bookings('2 A 2'), { idempotencyKey: 'monday' })).errors).toMatchObject([
      { code: 'CONFLICT' },
    ]);
  });

  test.each([
    [{ quantity: -1 }, 'quantity'],
    [{ to: 'NOWHERE' }, 'to'],
    [{ to: 'CNSHA' }, 'to'],
    [{ equipment: 'BARGE' }, 'equipment'],
    [{ date: '1899-12-30' }, 'date'],
  ])('%j is refused at its row and field, and nothing lands', async (change, field) => {
    const ann = await newPlanner(api);
    expect((await ann.send('loadDemand', { rows: [row, { ...row, ...change }] })).errors).toMatchObject([
      { path: ['rows', '1', field] },
    ]);
    expect([await stored(ann), await ann.rows('ports')]).toEqual([[], []]);
  });
});

describe('undoing history', () => {
  test('it brings back what was replaced, and takes away the ports that only the import needed', async () => {
    const ann = await newPlanner(api);
    await ann.import(bookings('2 A 1'));
    const second = await ann.import(csv('date,from,to,teu', '2026-03-02,CNSHA,NLRTM,2', '2026-03-02,CNSHA,TYPO,2'));
    await ann.undo(second);
    expect(await stored(ann)).toEqual(['2 A 1']);
    expect((await ann.rows('ports')).map(([code]) => code)).toEqual(['CNSHA', 'NLRTM']);
    expect((await ann.undo(second)).errors).toMatchObject([{ code: 'WRONG_STATE' }]);
  });

  test('after any imports are undone in any order, the history is that of the others alone', async () => {
    const row = fc.record({
      day: fc.integer({ min: 1, max: 5 }),
      to: fc.constantFrom('NLRTM', 'DEHAM'),
      equipment: fc.constantFrom(null, '20DV', '40HC'),
      quantity: fc.integer({ min: 1, max: 9 }),
    });
    const load = fc.record({
      rows: fc.array(row, { minLength: 1, maxLength: 6 }),
      overlap: fc.constantFrom('REPLACE_LANES', 'REPLACE_DAYS', 'REPLACE_ALL', 'ADD'),
      undoOrder: fc.option(fc.nat(), { freq: 2 }),
    });
    const push = async (planner: DataClient, { rows, overlap }: { rows: { day: number }[]; overlap: string }) => {
      const dated = rows.map(({ day, ...rest }) => ({ ...rest, from: 'CNSHA', date: `2026-03-0${day}` }));
      return (await planner.send('loadDemand', { rows: dated, overlap }, 'import { id }')).import;
    };
    const property = fc.asyncProperty(fc.array(load, { minLength: 4, maxLength: 6 }), async (loads) => {
      const [ann, bo] = [await newPlanner(api), await newPlanner(api)];
      const undone = [];
      for (const each of loads) {
        const imported = await push(ann, each);
        if (each.undoOrder === null) await push(bo, each);
        else undone.push({ ...imported, order: each.undoOrder });
      }
      for (const each of undone.sort((a, b) => a.order - b.order)) expect((await ann.undo(each)).errors).toEqual([]);
      const history = await ann.history();
      expect(history).toEqual(await bo.history());
      expect((await ann.workspace('demandHistory { totalCount }')).demandHistory.totalCount).toBe(history.length);
    });
    await fc.assert(property, { seed: 4, numRuns: Number(process.env.TARE_PROPERTY_RUNS ?? 10), endOnFailure: true });
  });
});
