import { expect, test } from 'vitest';
import { editsOf, haveChanged, merge, NEW_WHAT_IF, newValues } from '../../apps/web/scenarios/editor/values.js';

const scale = (value: number) => ({ ...NEW_WHAT_IF, value });
const base = {
  ...newValues({ costTables: [{ id: 'costs_1', equipmentType: null }] }),
  name: 'Base',
  fleetSize: 100,
  whatIfs: [scale(2), scale(3)],
};

test('a merge keeps what either side changed, and mine where both did', () => {
  const mine = { ...base, name: 'Mine', picks: { ...base.picks, customerDays: 10 } };
  const theirs = { ...base, name: 'Theirs', fleetSize: 120, picks: { ...base.picks, periodDays: 14 } };
  expect(merge(base, mine, theirs)).toMatchObject({
    name: 'Mine',
    fleetSize: 120,
    picks: { customerDays: 10, periodDays: 14 },
  });
});

test('a merge keeps the what-ifs that either side added, and drops those that either removed', () => {
  const mine = { ...base, whatIfs: [scale(3), scale(4), scale(6)] };
  const theirs = { ...base, whatIfs: [scale(2), scale(5), scale(6)] };
  expect(merge(base, mine, theirs).whatIfs).toEqual([scale(5), scale(6), scale(4)]);
});

test('a number that is merely spelt differently is no change', () => {
  const onePool = { ...base, picks: { ...base.picks, poolByType: false } };
  expect(haveChanged(onePool, { ...onePool, fleetSize: '100.0' })).toBe(false);
  expect(haveChanged(onePool, { ...onePool, fleetSize: '100.5' })).toBe(true);
});

test('a what-if whose port was not chosen is not sent as one for every port', () => {
  const whatIfs = [
    { ...scale(2), scope: 'port' as const },
    { ...scale(2), scope: 'pair' as const },
  ];
  expect(editsOf({ ...base, whatIfs }).whatIfs).toMatchObject([{ port: '' }, { from: '' }]);
});
