'use client';

import { IconReplace } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { EDITABLE_NUMBER } from './columns';
import { DataTableGrid, defineTable } from './data-table';

const TYPE = { width: 130, input: 'once', required: true, sortable: true } as const;

const SUBSTITUTIONS = defineTable({
  table: 'SUBSTITUTIONS',
  noun: 'substitution rule',
  query: graphql(`
    query SubstitutionRules($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: SubstitutionRuleOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: substitutionRules(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id equipment inPlaceOf port portName cost allowed }
        }
      }
    }
  `),
  toRow: (rule) => rule,
  nameOf: ({ equipment, inPlaceOf, port }) => `${equipment} for ${inPlaceOf}${port ? ` at ${port}` : ''}`,
  note: 'A port’s own rule goes before the one for everywhere, and may forbid it.',
  columns: [
    { ...TYPE, key: 'equipment', header: 'Give', hint: 'The box that the exporter gets, such as 40HC.' },
    { ...TYPE, key: 'inPlaceOf', header: 'In place of', hint: 'The type that was booked, such as 40DV.' },
    { key: 'port', header: 'Port', width: 130, input: 'once', sortable: true, blank: 'everywhere' },
    { key: 'portName', header: 'Name', width: 170, dimmed: true },
    { ...EDITABLE_NUMBER, key: 'cost', header: 'Cost', unit: 'per box', width: 140, required: true },
    {
      key: 'allowed',
      header: 'Allowed',
      width: 110,
      input: 'always',
      isYesOrNo: true,
      hint: 'Yes, unless you write no.',
    },
  ],
  empty: {
    icon: IconReplace,
    text: 'Let plans give a 40HC for a 40DV, or a switched-off reefer as a dry box, where that saves a lease or a move.',
  },
  edits: {
    upsert: graphql(`
      mutation UpsertSubstitutionRules($input: UpsertSubstitutionRulesInput!) {
        edit: upsertSubstitutionRules(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeleteSubstitutionRules($input: DeleteSubstitutionRulesInput!) {
        edit: deleteSubstitutionRules(input: $input) { errors { code message path } }
      }
    `),
  },
});

export const Substitutions = (): ReactNode => <DataTableGrid definition={SUBSTITUTIONS} />;
