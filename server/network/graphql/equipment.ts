import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { defineNode } from '../../graphql/node.js';
import { type EquipmentEntry, equipmentEntry } from '../entries.js';
import { putEquipmentTypes } from '../equipment.js';
import { USUAL_MINIMUM_LOT } from '../plan-rules.js';
import type { EditableTable } from './edits.js';
import { gridField } from './grid.js';
import { EquipmentTypeRef, loadEquipmentType } from './refs.js';

const ABOUT = {
  code: 'Such as 40HC. Other spellings of the same size-type, such as 45G1, find it too.',
  name: 'Its name for people.',
  teuFactor: 'How many TEU one box is.',
  minimumLot: `The fewest boxes that a plan puts in one move. Null for ${USUAL_MINIMUM_LOT}.`,
};

defineNode(EquipmentTypeRef, {
  description: 'A kind of box.',
  prefix: 'eq',
  load: loadEquipmentType,
  fields: (t) => ({
    code: t.exposeString('code', { description: ABOUT.code }),
    name: t.exposeString('name', { nullable: true, description: ABOUT.name }),
    teuFactor: t.exposeFloat('teuFactor', { description: ABOUT.teuFactor }),
    minimumLot: t.exposeInt('minimumLot', { nullable: true, description: ABOUT.minimumLot }),
  }),
});

builder.objectField(WorkspaceRef, 'equipmentTypes', (t) =>
  gridField(t, {
    row: EquipmentTypeRef,
    description: 'Its kinds of box.',
    rows: 'SELECT * FROM "EquipmentType" WHERE "workspaceId" = parent.id',
    orders: ['code', 'name', 'teuFactor', 'minimumLot'],
    searchIn: ['code', 'name'],
  }),
);

export const EQUIPMENT_EDITS: EditableTable<EquipmentEntry> = {
  name: 'EquipmentTypes',
  noun: 'equipment type',
  table: 'equipmentTypes',
  identity: 'id or else by code',
  input: builder.inputType('EquipmentTypeInput', {
    description: 'A kind of box. A standard size-type fills in a missing name and TEU factor.',
    fields: (t) => ({
      id: t.id({ description: 'Needed only to change the code.' }),
      code: t.string({ required: true, description: ABOUT.code }),
      name: t.string({ description: ABOUT.name }),
      teuFactor: t.float({ description: ABOUT.teuFactor }),
      minimumLot: t.int({ description: ABOUT.minimumLot }),
    }),
  }),
  entry: equipmentEntry,
  put: (changeSet, entries) => void putEquipmentTypes(changeSet, entries),
};
