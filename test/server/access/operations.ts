// Writes operations from the schema, so that the matrix needs nothing but each field's arguments.
import {
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { schema } from '../../../server/app/schema.js';
import type { ApiClient, Json } from '../../support/client.js';
import { until } from '../../support/until.js';

type Field = GraphQLField<unknown, unknown>;

const OPERATIONS: Record<string, string> = { Query: 'query', Mutation: 'mutation', Subscription: 'subscription' };

function takesId(type: GraphQLInputType): boolean {
  const named = getNamedType(type);
  return isInputObjectType(named)
    ? Object.values(named.getFields()).some((field) => takesId(field.type))
    : named.name === 'ID';
}

/** The fields that need an entry: all of the root's, and any other that takes an id. */
export function guardedFields(of: GraphQLSchema): string[] {
  return Object.values(of.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) =>
      Object.values(type.getFields())
        .filter(({ args }) => type.name in OPERATIONS || args.some((arg) => takesId(arg.type)))
        .map(({ name }) => `${type.name}.${name}`),
    );
}

const plainFields = (type: GraphQLNamedType): Field[] =>
  isObjectType(type) || isInterfaceType(type)
    ? Object.values(type.getFields()).filter(({ args }) => !args.some(isRequiredArgument))
    : [];

/** Every cheap field of a type, so many levels down. */
export function selectionOf(type: GraphQLNamedType, depth: number): string {
  if (isLeafType(type)) return '';
  const fields = plainFields(type)
    .filter((field) => field.name !== 'edges' && Number(field.extensions.cost ?? 0) < 1_000)
    .filter((field) => depth > 0 || isLeafType(getNamedType(field.type)));
  return `{ __typename ${fields.map((field) => `${field.name} ${selectionOf(getNamedType(field.type), depth - 1)}`).join(' ')} }`;
}

/** One query for each field of a node's type that needs no argument. Together they reach all that hangs on the node. */
export function queriesBelow(typeName: string, first = 50): { field: string; query: string }[] {
  return plainFields(schema.getType(typeName) as GraphQLNamedType).map(({ name, type }) => {
    const named = getNamedType(type);
    const item = named.name.endsWith('Connection') && getNamedType((named as GraphQLObjectType).getFields().nodes.type);
    const selection = item ? `(first: ${first}) { totalCount nodes ${selectionOf(item, 1)} }` : selectionOf(named, 1);
    return {
      field: `${typeName}.${name}`,
      query: `query ($id: ID!) { node(id: $id) { ... on ${typeName} { ${name} ${selection} } } }`,
    };
  });
}

export interface Answer {
  value: Json;
  errors: { code: string; message: string }[];
}

/** Sends `Type.field` with these arguments. Of a subscription it gives the first message. */
export async function send(client: ApiClient, key: string, args: object, parentId?: string): Promise<Answer> {
  const [typeName, name] = key.split('.');
  const field = (schema.getType(typeName) as GraphQLObjectType).getFields()[name];
  const given = field.args.filter((arg) => arg.name in args);
  const list = (parts: string[]) => (parts.length > 0 ? `(${parts.join(', ')})` : '');
  const call = `${name}${list(given.map((arg) => `${arg.name}: $${arg.name}`))} ${selectionOf(getNamedType(field.type), 1)}`;
  const body = parentId ? `node(id: "${parentId}") { ... on ${typeName} { ${call} } }` : call;
  const query = `${OPERATIONS[typeName] ?? 'query'} ${list(given.map((arg) => `$${arg.name}: ${arg.type}`))} { ${body} }`;
  const describe = (errors: Json[] = []) =>
    errors.map(({ message, extensions }) => ({ code: extensions?.code, message }));
  if (typeName !== 'Subscription') {
    const { data, errors } = await client.request(query, args);
    return { value: (parentId ? data?.node : data)?.[name] ?? null, errors: describe(errors) };
  }
  const { messages, errors, close } = client.subscribe(query, { ...args });
  await until('the subscription answers', () => messages.length + errors.length > 0).finally(close);
  return { value: messages[0] ?? null, errors: describe(errors) };
}

/** Copies of `own`, each with one id swapped for what `swap` makes of the id at the same place in `other`. */
export function withOneIdSwapped(own: Json, other: Json, swap: (id: string) => string): Json[] {
  if (typeof own === 'string')
    return /^[a-z]+_\w{16}[^@]*$/.test(own) && typeof other === 'string' && own !== other ? [swap(other)] : [];
  if (typeof own !== 'object' || own === null) return [];
  return Object.keys(own).flatMap((key) =>
    withOneIdSwapped(own[key], other?.[key], swap).map((value) =>
      Object.assign(structuredClone(own), { [key]: value }),
    ),
  );
}
