import { expect, test } from 'vitest';
import { describeReturns } from '../../apps/web/plans/look-ahead/leases.js';
import { amendmentOf, describeDay, troublesOf } from '../../apps/web/plans/look-ahead/moves.js';

const order = (equipment: string, facts = {}) => ({
  equipment,
  shipment: { status: 'UNDER_WAY', arrivesOn: '2999-01-01', ...facts },
});
const labels = (...stow) => troublesOf(stow).map(({ label }) => label);

const late = { sailing: { daysLate: 2 } };
const noRoom = { disruption: { kind: 'SLOTS_SHORT', stranded: 5 } };

test('a trouble of all types is said once, and any other names its type', () => {
  expect(labels(order('20DV'), { equipment: '40HC', shipment: null })).toEqual([]);
  expect(labels(order('20DV', late), order('40HC', late))).toEqual(['2 days late']);
  expect(labels(order('20DV', { ...late, status: 'CANCELLED' }), order('40HC', late))).toEqual(['40HC: 2 days late']);
  expect(labels(order('20DV', noRoom), order('40HC', noRoom))).toEqual(['20DV: No room for 5', '40HC: No room for 5']);
});

test('a day that the ship has moved shows beside the planned one', () => {
  const dayWith = (shipment) => describeDay([{ arrivesOn: '2027-01-01', shipment }], 'arrivesOn');
  expect(dayWith(null)).toBe('1 Jan');
  expect(dayWith({ arrivesOn: '2027-01-01' })).toBe('1 Jan');
  expect(dayWith({ arrivesOn: '2027-01-03' })).toBe('1 Jan → 3 Jan');
  expect(dayWith({ arrivesOn: '2027-01-03', status: 'CANCELLED' })).toBe('1 Jan');
});

test('an order that was cut or cancelled says so', () => {
  const shipments = [null, { ordered: 50 }, { ordered: 30 }, { ordered: 50, status: 'CANCELLED' }];
  expect(shipments.map((shipment) => amendmentOf({ boxes: 50, shipment }))).toEqual([
    null,
    null,
    'now 30',
    'cancelled',
  ]);
});

test('boxes that stay on hire go back after the last week shown', () => {
  const leases = [
    { quantity: 9, offHireOn: null },
    { quantity: 4, offHireOn: '2026-12-28' },
  ];
  expect(describeReturns({ leases }, ['2026-12-21', '2027-02-08'])).toMatch(/^4\son\s28\sDec, 9\safter\s8\sFeb$/);
});
