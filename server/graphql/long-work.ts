// Which operations may take time that grows with a workspace's data, and so belong on the work thread.
import { type GraphQLSchema, parse, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import { lruCache } from '../concurrency/lru-cache.js';

/** A field that resolves or reshapes a scenario, a plan or a file declares at least this `cost`. */
const LONG_FIELD_COST = 1_000;

const remembered = lruCache<boolean>(500);

/** Every mutation, and every query with such a field. The text must have passed `checkQueryText`. */
export function isLongWork(schema: GraphQLSchema, query: string): Promise<boolean> {
  const judge = async (): Promise<boolean> => {
    const types = new TypeInfo(schema);
    let isLong = false;
    function Field(): void {
      const { cost = 0 } = (types.getFieldDef()?.extensions ?? {}) as { cost?: number };
      isLong ||= cost >= LONG_FIELD_COST || types.getParentType() === schema.getMutationType();
    }
    visit(parse(query), visitWithTypeInfo(types, { Field }));
    return isLong;
  };
  // A syntax error is left for the server to report.
  return remembered(query, () => judge().catch(() => false));
}
