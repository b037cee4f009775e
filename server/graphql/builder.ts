import SchemaBuilder from '@pothos/core';
import { GraphQLError, GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { DateTimeISOResolver } from 'graphql-scalars';
import { z } from 'zod';
import type { Context } from './context.js';

interface Options {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    DateTime: { Input: Date; Output: Date };
    Date: { Input: string; Output: string | Date };
    JSON: { Input: unknown; Output: unknown };
  };
}

export type Types = PothosSchemaTypes.ExtendDefaultTypes<Options>;

/** Output fields are non-null and inputs optional, unless they say otherwise. */
export const builder = new SchemaBuilder<Options>({ defaultFieldNullability: false });

builder.queryType({ description: 'Reads. Something that does not exist, or that the caller cannot see, is null.' });
builder.mutationType({ description: 'Changes. Each lands whole, or not at all and says why in `errors`.' });
builder.subscriptionType({ description: 'Live updates over graphql-ws. They end when the caller loses access.' });

builder.addScalarType('DateTime', DateTimeISOResolver, {
  name: 'DateTime',
  description: 'A moment in ISO 8601 with its offset, such as `2026-03-02T06:00:00Z`.',
} as object);

builder.scalarType('Date', {
  description: 'A calendar day with no time zone, such as `2026-03-02`.',
  serialize: (day) => (day instanceof Date ? day.toISOString().slice(0, 10) : day),
  parseValue: (text) => {
    if (z.iso.date().safeParse(text).success) return text as string;
    throw new GraphQLError('A date is written like 2026-03-02.');
  },
});

builder.addScalarType(
  'JSON',
  new GraphQLScalarType({
    name: 'JSON',
    description: 'Any JSON value.',
    parseValue: (value) => value,
    parseLiteral: valueFromASTUntyped,
  }),
);

/** An enum from its values and their descriptions. */
export function describedEnum<const Value extends string>(
  name: string,
  description: string,
  descriptions: Record<Value, string>,
): PothosSchemaTypes.EnumRef<Types, Value, Value> {
  const values = Object.entries<string>(descriptions).map(([value, text]) => [value, { value, description: text }]);
  return builder.enumType(name, { description, values: Object.fromEntries(values) }) as never;
}
