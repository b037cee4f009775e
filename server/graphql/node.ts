import type { FieldMap, ObjectRef } from '@pothos/core';
import { requireCaller } from '../access/roles.js';
import { builder, type Types } from './builder.js';
import type { Context, Loader } from './context.js';

interface Identified {
  id: string;
}

const kinds = new Map<string, { name: string; load: Loader<Identified> }>();
const kindOf = (id: string): ReturnType<typeof kinds.get> => kinds.get(id.slice(0, id.indexOf('_')));

const NodeRef = builder.interfaceRef<Identified>('Node').implement({
  description: 'Something that `node(id)` can fetch.',
  fields: (t) => ({ id: t.exposeID('id', { description: 'Unique across all types.' }) }),
  resolveType: ({ id }) => kindOf(id)?.name,
});

export interface NodeOptions<Shape> {
  description: string;
  /** Of its ids, as given to `newId`. */
  prefix: string;
  /** Must give null for what the caller may not see. */
  load: Loader<Shape>;
  fields: (t: PothosSchemaTypes.ObjectFieldBuilder<Types, Shape>) => FieldMap;
}

/** Implements an object type that has an `id` and can be fetched by it. */
export function defineNode<Shape extends Identified>(ref: ObjectRef<Types, Shape>, options: NodeOptions<Shape>): void {
  const { description, prefix, load, fields } = options;
  if (kinds.has(prefix)) throw new Error(`Two types have the id prefix ${prefix}.`);
  kinds.set(prefix, { name: ref.name, load });
  builder.objectType(ref as ObjectRef<Types, Identified>, {
    description,
    interfaces: [NodeRef],
    fields: fields as never,
  });
}

/** Adds `name(id)` to Query. */
export function defineLookup<Shape>(name: string, ref: ObjectRef<Types, Shape>, load: Loader<Shape>): void {
  builder.queryField(name, (t) =>
    t.field({
      type: ref as ObjectRef<Types, unknown>,
      nullable: true,
      description: `The ${name} with this id.`,
      args: { id: t.arg.id({ required: true, description: 'Its id.' }) },
      resolve: (_, { id }, context) => loadForCaller(context, load, id),
    }),
  );
}

async function loadForCaller<Shape>(
  context: Context,
  load: Loader<Shape> | undefined,
  id: string,
): Promise<Shape | null> {
  requireCaller(context.caller);
  return load ? load(context, id) : null;
}

builder.queryField('node', (t) =>
  t.field({
    type: NodeRef,
    nullable: true,
    description: 'Whatever has this id.',
    args: { id: t.arg.id({ required: true, description: 'Its id.' }) },
    resolve: (_, { id }, context) => loadForCaller(context, kindOf(id)?.load, id),
  }),
);
