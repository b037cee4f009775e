import { expect, test } from 'vitest';
import { loadSubstitutions, minimumLotOf, substitutionsAt } from '../../../server/network/plan-rules.js';
import { readDataRevision } from '../../../server/network/revisions.js';
import { useApi } from '../../support/api.js';
import { csv, type DataClient, newPlanner } from '../imports/data-client.js';

const api = useApi();

const rulesOf = async (ann: DataClient) =>
  (
    await ann.workspace('substitutionRules { nodes { equipment inPlaceOf port cost allowed } }')
  ).substitutionRules.nodes.map((rule) => Object.values(rule).join(' '));

test('substitution rules are imported, exported, undone, and hold by port', async () => {
  const ann = await newPlanner(api);
  const file = await ann.import(
    csv(
      'Booked,Substitute,Port,Cost,Allowed',
      '40DV,45G1,All,25,',
      '40DV,40HC,NLRTM,,no',
      '40HC,40RH NOR,CNSHA,90,yes',
    ),
  );
  const rules = ['40HC 40DV NLRTM 0 false', '40HC 40DV  25 true', '40RH 40HC CNSHA 90 true'];
  expect([file.table, await rulesOf(ann)]).toEqual(['SUBSTITUTIONS', rules]);
  const stored = await loadSubstitutions(api.db, ann.workspaceId);
  const costsAt = async (port: string) =>
    substitutionsAt(stored, await ann.idOf('ports', port)).map(({ cost }) => cost);
  expect([await costsAt('NLRTM'), (await costsAt('CNSHA')).sort()]).toEqual([[], [25, 90]]);

  const bob = await newPlanner(api);
  await bob.import(await ann.download('SUBSTITUTIONS', 'XLSX'));
  expect(await rulesOf(bob)).toEqual(rules);
  const { errors } = await ann.send('deleteEquipmentTypes', { ids: [await ann.idOf('equipmentTypes', '40DV')] });
  expect(errors[0].message).toBe('40DV is used by 2 substitution rules.');
  const replaced = await ann.import(csv('Equipment,In place of,Cost', '40HC,40DV,30'), { replaceAll: true });
  expect(await rulesOf(ann)).toEqual(['40HC 40DV  30 true']);
  await ann.undo(replaced);
  expect(await rulesOf(ann)).toEqual(rules);
  await ann.undo(file);
  expect([await rulesOf(ann), await ann.rows('equipmentTypes')]).toEqual([[], []]);
});

test('a rule that cannot hold is refused at its field', async () => {
  const ann = await newPlanner(api);
  const rule = { equipment: '40HC', inPlaceOf: '40DV' };
  const refusalOf = async (...rows: object[]) =>
    (await ann.send('upsertSubstitutionRules', { rows })).errors[0]?.message;
  expect(await refusalOf({ ...rule, inPlaceOf: '45G1' })).toBe('40HC cannot stand in for itself.');
  expect(await refusalOf({ ...rule, cost: -1 })).toMatch(/^The cost /);
  expect(await refusalOf({ ...rule, port: 'NOWHERE' })).toMatch(/no port/);
  expect(await refusalOf(rule, rule)).toMatch(/earlier row/);
  expect(await rulesOf(ann)).toEqual([]);
});

test('a minimum lot belongs to a type, and changes plans but no run', async () => {
  const ann = await newPlanner(api);
  await ann.upsert('EquipmentTypes', [{ code: '20DV' }, { code: '40RF' }]);
  const before = await readDataRevision(api.db, ann.workspaceId);
  expect((await ann.import(csv('Equipment,Minimum lot', '40RF,2'))).table).toBe('EQUIPMENT_TYPES');
  const types = await ann.nodes('equipmentTypes', 'minimumLot');
  expect(types.map(minimumLotOf)).toEqual([5, 2]);
  const after = await readDataRevision(api.db, ann.workspaceId);
  expect([after.network === before.network, after.planRules === before.planRules]).toEqual([true, false]);
  expect(await ann.preview(await ann.download('EQUIPMENT_TYPES', 'CSV'))).toMatchObject({
    canImport: true,
    changed: 0,
  });
  expect((await ann.tryImport(csv('Equipment,Minimum lot', '40RF,2.5'))).errors[0].message).toMatch(/whole boxes/);
});
