// Which operations may take time that grows with a workspace's data, and so belong on the work thread.
import { type GraphQLSchema, parse, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import { lruCache } from '../concurrency/lru-cache.js';

/** A field that resolves or reshapes a scenario, a plan or a file declares at least this `cost`. */
const LONG_FIELD_COST = 1_000;

/** The extensions of a cheaper field that reads a whole table, however little of it is asked for. */
export const wholeTable = (cost: number, listSize?: number): Record<string, unknown> => ({
  cost,
  listSize,
  isLong: true,
});

const remembered = lruCache<boolean>(500);

/** Every mutation, and every query with such a field. The text must have passed `checkQueryText`. */
export function isLongWork(schema: GraphQLSchema, query: string): Promise<boolean> {
  const judge = async (): Promise<boolean> => {
    const types = new TypeInfo(schema);
    let isLong = false;
    function Field(): void {
      const field = (types.getFieldDef()?.extensions ?? {}) as { cost?: number; isLong?: boolean };
      isLong ||=
        field.isLong || (field.cost ?? 0) >= LONG_FIELD_COST || types.getParentType() === schema.getMutationType();
    }
    visit(parse(query), visitWithTypeInfo(types, { Field }));
    return isLong;
  };
  // A syntax error is left for the server to report.
  return remembered(query, () => judge().catch(() => false));
}
