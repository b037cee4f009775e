import { initGraphQLTada } from 'gql.tada';
import type { introspection } from './introspection';

/** Parses a document and infers its types. `introspection.d.ts` is written by `generate-types.js`. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; Date: string; DateTime: string; JSON: unknown };
}>();

export type { FragmentOf, ResultOf, VariablesOf } from 'gql.tada';
