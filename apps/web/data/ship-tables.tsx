'use client';

import { IconCalendarTime, IconShip } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { DELETE_SAILINGS, DELETE_SERVICES, UPSERT_SAILINGS, UPSERT_SERVICES } from '@/services/mutations';
import { EDITABLE_NUMBER } from './columns';
import { DataTableGrid, defineTable } from './data-table';

const DERIVED = { numeric: true, input: 'always', unit: 'days', width: 130 } as const;

const SERVICES = defineTable({
  table: 'SERVICES',
  noun: 'service',
  query: graphql(`
    query ServiceRows($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: ServiceOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: services(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id code name hasProForma everyDays roundTripDays slots currency calls { port { code } } }
        }
      }
    }
  `),
  toRow: ({ calls, ...service }) => ({ ...service, rotation: calls.map(({ port }) => port.code).join(' → ') }),
  nameOf: ({ code }) => code,
  note: 'A rotation, and each leg’s slots and costs, are edited on the service’s own page under Services.',
  columns: [
    { key: 'code', header: 'Code', width: 90, input: 'always', required: true, sortable: true },
    { key: 'name', header: 'Name', width: 190, input: 'always', sortable: true },
    {
      ...DERIVED,
      key: 'everyDays',
      header: 'Every',
      tag: ({ hasProForma, everyDays }) => (everyDays && !hasProForma ? 'derived' : null),
    },
    { ...DERIVED, key: 'roundTripDays', header: 'Round trip' },
    {
      ...EDITABLE_NUMBER,
      key: 'slots',
      header: 'Free slots',
      unit: 'TEU',
      width: 140,
      blank: 'by leg',
      hint: 'On legs that have no figure of their own.',
    },
    { key: 'currency', header: 'Currency', width: 90, input: 'always', blank: 'any' },
    { key: 'rotation', header: 'Rotation', width: 150, dimmed: true },
  ],
  empty: {
    icon: IconShip,
    text: 'A service is a rotation that ships sail at a regular interval. Import a pro forma with a row for each call.',
  },
  edits: {
    upsert: UPSERT_SERVICES,
    remove: DELETE_SERVICES,
    toInput: (service) => service,
    dependents: 'Their dated sailings go too.',
  },
});

const ONCE = { input: 'once', required: true } as const;

const SAILINGS = defineTable({
  table: 'SAILINGS',
  noun: 'sailing',
  query: graphql(`
    query SailingRows($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: SailingOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: sailings(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id service { code } vessel voyage blank slots startsOn endsOn calls { port { code } } }
        }
      }
    }
  `),
  toRow: ({ service, calls, ...sailing }) => ({
    ...sailing,
    service: service.code,
    port: calls[0].port.code,
    lastPort: calls[calls.length - 1].port.code,
  }),
  nameOf: ({ service, vessel, voyage, startsOn }) => [service, vessel, voyage ?? startsOn].filter(Boolean).join(' '),
  note: 'A sailing’s calls are edited, and a sailing is blanked, on its service’s page under Services.',
  columns: [
    { ...ONCE, key: 'service', header: 'Service', width: 95, sortable: true },
    { key: 'vessel', header: 'Vessel', width: 160, input: 'always', sortable: true },
    {
      key: 'voyage',
      header: 'Voyage',
      width: 120,
      input: 'always',
      sortable: true,
      tag: ({ blank }) => (blank ? 'blank' : null),
    },
    {
      ...ONCE,
      key: 'port',
      header: 'First port',
      width: 95,
      hint: 'The service’s pattern gives the calls that follow.',
    },
    { ...ONCE, key: 'startsOn', header: 'From', width: 115, isDate: true, sortable: true },
    { key: 'lastPort', header: 'Last port', width: 95 },
    { key: 'endsOn', header: 'Until', width: 115, isDate: true, sortable: true },
    { ...EDITABLE_NUMBER, key: 'slots', header: 'Free slots', unit: 'TEU', width: 140, blank: 'the service’s' },
  ],
  empty: {
    icon: IconCalendarTime,
    text: 'Import a long-term schedule with vessels down and ports across, or DCSA’s vessel schedules.',
  },
  edits: {
    upsert: UPSERT_SAILINGS,
    remove: DELETE_SAILINGS,
    toInput: ({ port, startsOn, ...sailing }) =>
      sailing.id ? sailing : { ...sailing, calls: [{ port, departsOn: startsOn }] },
  },
});

export const ServiceGrid = (): ReactNode => <DataTableGrid definition={SERVICES} />;
export const SailingGrid = (): ReactNode => <DataTableGrid definition={SAILINGS} />;
