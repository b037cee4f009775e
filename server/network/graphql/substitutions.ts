import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { substitutionEntry } from '../entries.js';
import { putSubstitutions } from '../plan-rules.js';
import { defineEdits } from './edits.js';
import { gridField } from './grid.js';

interface Rule {
  id: string;
  equipment: string;
  inPlaceOf: string;
  port: string | null;
  portName: string | null;
  cost: number;
  allowed: boolean;
}

const ABOUT = {
  equipment: 'The type of the box that is given, such as 40HC.',
  inPlaceOf: 'The type that was booked, such as 40DV.',
  port: 'Where it holds. Null for everywhere. A port’s own rule goes before that one.',
  cost: 'For one box, in the currency of the plan.',
  allowed: 'False forbids it, as at a port that is an exception.',
};

const RuleRef = builder.objectRef<Rule>('SubstitutionRule').implement({
  description: 'Lets a plan give an exporter one box of a type in place of one of another.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'For deleting it.' }),
    equipment: t.exposeString('equipment', { description: ABOUT.equipment }),
    inPlaceOf: t.exposeString('inPlaceOf', { description: ABOUT.inPlaceOf }),
    port: t.exposeString('port', { nullable: true, description: ABOUT.port }),
    portName: t.exposeString('portName', { nullable: true, description: 'That port’s name.' }),
    cost: t.exposeFloat('cost', { description: ABOUT.cost }),
    allowed: t.exposeBoolean('allowed', { description: ABOUT.allowed }),
  }),
});

builder.objectField(WorkspaceRef, 'substitutionRules', (t) =>
  gridField(t, {
    row: RuleRef,
    description: 'Which equipment may stand in for which.',
    rows: `SELECT own.id, given.code AS equipment, booked.code AS "inPlaceOf", port.code AS port, port.name AS "portName", cost, allowed
      FROM "Substitution" AS own JOIN "EquipmentType" given ON given.id = own."equipmentTypeId"
      JOIN "EquipmentType" booked ON booked.id = own."standsForId" LEFT JOIN "Port" port ON port.id = own."portId"
      WHERE own."workspaceId" = parent.id`,
    orders: ['equipment', 'inPlaceOf', 'port', 'cost'],
    searchIn: ['equipment', 'inPlaceOf', 'port', 'portName'],
  }),
);

defineEdits({
  name: 'SubstitutionRules',
  noun: 'substitution rule',
  table: 'substitutions',
  identity: 'their two types and their port',
  input: builder.inputType('SubstitutionRuleInput', {
    description: 'A substitution rule. A new one is allowed and costs nothing, unless it says otherwise.',
    fields: (t) => ({
      equipment: t.string({ required: true, description: ABOUT.equipment }),
      inPlaceOf: t.string({ required: true, description: ABOUT.inPlaceOf }),
      port: t.string({ description: ABOUT.port }),
      cost: t.float({ description: ABOUT.cost }),
      allowed: t.boolean({ description: ABOUT.allowed }),
    }),
  }),
  entry: substitutionEntry,
  put: putSubstitutions,
});
