import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { defineNode } from '../../graphql/node.js';
import { portEntry } from '../entries.js';
import { putPorts } from '../ports.js';
import { defineEdits } from './edits.js';
import { gridField } from './grid.js';
import { loadPort, PortRef } from './refs.js';

const ABOUT = {
  code: 'A UN/LOCODE or any code of your own, in capitals. Case and spaces do not tell two codes apart.',
  name: 'Its name for people.',
  locode: 'The UN/LOCODE of its place, which several depots may share.',
  latitude: 'In degrees north.',
  longitude: 'In degrees east.',
  aliases: 'Other codes that mean this port in files and requests.',
};

defineNode(PortRef, {
  description: 'A port or depot where empties are held.',
  prefix: 'port',
  load: loadPort,
  fields: (t) => ({
    code: t.exposeString('code', { description: ABOUT.code }),
    name: t.exposeString('name', { nullable: true, description: ABOUT.name }),
    locode: t.exposeString('locode', { nullable: true, description: ABOUT.locode }),
    latitude: t.exposeFloat('latitude', { nullable: true, description: ABOUT.latitude }),
    longitude: t.exposeFloat('longitude', { nullable: true, description: ABOUT.longitude }),
    aliases: t.exposeStringList('aliases', { description: ABOUT.aliases }),
  }),
});

builder.objectField(WorkspaceRef, 'ports', (t) =>
  gridField(t, {
    row: PortRef,
    description: 'Its ports and depots.',
    rows: 'SELECT * FROM "Port" WHERE "workspaceId" = parent.id',
    orders: ['code', 'name', 'locode', 'latitude', 'longitude'],
    searchIn: ['code', 'name', 'locode', 'aliases'],
  }),
);

defineEdits({
  name: 'Ports',
  noun: 'port',
  table: 'ports',
  identity: 'id or else by code',
  input: builder.inputType('PortInput', {
    description: 'A port. A known UN/LOCODE, as its code or its `locode`, fills in a missing name and position.',
    fields: (t) => ({
      id: t.id({ description: 'Needed only to change the code.' }),
      code: t.string({ required: true, description: ABOUT.code }),
      name: t.string({ description: ABOUT.name }),
      locode: t.string({ description: ABOUT.locode }),
      latitude: t.float({ description: ABOUT.latitude }),
      longitude: t.float({ description: ABOUT.longitude }),
      aliases: t.stringList({ description: ABOUT.aliases }),
    }),
  }),
  entry: portEntry,
  put: (changeSet, entries) => void putPorts(changeSet, entries),
  dependents: 'lanes, costs, stock and weekly means. History, services and scenarios still stop it',
});
