'use client';

import { IconAnchor, IconBox, IconRoute2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { EDITABLE_NUMBER, routeColumns, routeName } from './columns';
import { DataTableGrid, defineTable } from './data-table';

const PORTS = defineTable({
  table: 'PORTS',
  noun: 'port',
  query: graphql(`
    query Ports($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: PortOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: ports(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id code name locode latitude longitude aliases }
        }
      }
    }
  `),
  toRow: (port) => ({ ...port, aliases: port.aliases.join(', ') || null }),
  nameOf: ({ code }) => code,
  columns: [
    {
      key: 'code',
      header: 'Code',
      width: 100,
      input: 'always',
      required: true,
      sortable: true,
      hint: 'A UN/LOCODE such as NLRTM fills in the rest. A code of your own works too.',
    },
    { key: 'name', header: 'Name', width: 170, input: 'always', sortable: true },
    {
      key: 'locode',
      header: 'UN/LOCODE',
      width: 115,
      input: 'always',
      sortable: true,
      hint: 'Several depots may share one.',
    },
    { ...EDITABLE_NUMBER, key: 'latitude', header: 'Latitude', unit: '°N', width: 120 },
    { ...EDITABLE_NUMBER, key: 'longitude', header: 'Longitude', unit: '°E', width: 130 },
    {
      key: 'aliases',
      header: 'Aliases',
      width: 150,
      input: 'always',
      hint: 'Other codes that mean this port in your files, with commas between them.',
    },
  ],
  empty: { icon: IconAnchor, text: 'Ports come in by themselves with your demand. You can also import or add them.' },
  edits: {
    upsert: graphql(`
      mutation UpsertPorts($input: UpsertPortsInput!) {
        edit: upsertPorts(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeletePorts($input: DeletePortsInput!) {
        edit: deletePorts(input: $input) { errors { code message path } }
      }
    `),
    toInput: ({ aliases, ...port }) => ({
      ...port,
      aliases:
        aliases === undefined
          ? undefined
          : (aliases
              ?.split(',')
              .map((alias) => alias.trim())
              .filter(Boolean) ?? []),
    }),
    dependents: 'Their lanes, costs, stock and weekly means go too.',
  },
});

const LANES = defineTable({
  table: 'LANES',
  noun: 'lane',
  query: graphql(`
    query Lanes($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: LaneOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: lanes(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id from fromName to toName transitDays transitEstimated distance capacity }
        }
      }
    }
  `),
  toRow: (lane) => lane,
  nameOf: routeName,
  columns: [
    ...routeColumns(),
    {
      ...EDITABLE_NUMBER,
      key: 'transitDays',
      header: 'Transit',
      unit: 'days',
      width: 150,
      tag: ({ transitEstimated }) => (transitEstimated ? 'estimate' : null),
    },
    {
      ...EDITABLE_NUMBER,
      key: 'distance',
      header: 'Distance',
      unit: 'nm',
      width: 135,
      hint: 'In nautical miles. Estimates of cost use it.',
    },
    { ...EDITABLE_NUMBER, key: 'capacity', header: 'Capacity', unit: 'TEU a week', width: 170, blank: 'no limit' },
  ],
  empty: {
    icon: IconRoute2,
    text: 'A lane is a way to move empties between two ports. Lanes also come in with their costs.',
  },
  edits: {
    upsert: graphql(`
      mutation UpsertLanes($input: UpsertLanesInput!) {
        edit: upsertLanes(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeleteLanes($input: DeleteLanesInput!) {
        edit: deleteLanes(input: $input) { errors { code message path } }
      }
    `),
    dependents: 'Their costs in every cost table go too.',
  },
});

const EQUIPMENT = defineTable({
  table: 'EQUIPMENT_TYPES',
  noun: 'equipment type',
  query: graphql(`
    query EquipmentTypes($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: EquipmentTypeOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: equipmentTypes(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id code name teuFactor minimumLot }
        }
      }
    }
  `),
  toRow: (type) => type,
  nameOf: ({ code }) => code,
  columns: [
    {
      key: 'code',
      header: 'Code',
      width: 110,
      input: 'always',
      required: true,
      sortable: true,
      hint: 'A standard one, such as 40HC or 45G1, fills in the rest.',
    },
    { key: 'name', header: 'Name', width: 300, input: 'always', sortable: true },
    { ...EDITABLE_NUMBER, key: 'teuFactor', header: 'Size', unit: 'TEU per box', width: 150 },
    {
      ...EDITABLE_NUMBER,
      key: 'minimumLot',
      header: 'Minimum lot',
      unit: 'boxes',
      width: 160,
      blank: '5',
      hint: 'The fewest boxes that a plan puts in one move.',
    },
  ],
  empty: {
    icon: IconBox,
    text: 'Without any, everything is counted in TEU. Types named in your files are added as you import.',
  },
  edits: {
    upsert: graphql(`
      mutation UpsertEquipmentTypes($input: UpsertEquipmentTypesInput!) {
        edit: upsertEquipmentTypes(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeleteEquipmentTypes($input: DeleteEquipmentTypesInput!) {
        edit: deleteEquipmentTypes(input: $input) { errors { code message path } }
      }
    `),
    toInput: (type) => type,
  },
});

export const Ports = (): ReactNode => <DataTableGrid definition={PORTS} />;
export const Lanes = (): ReactNode => <DataTableGrid definition={LANES} />;
export const Equipment = (): ReactNode => <DataTableGrid definition={EQUIPMENT} />;
