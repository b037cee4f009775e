// A plan's stored tables, each read once for a request.
import type { Plan } from '../../db/client.js';
import { type Context, defineLoader, type Loader, perRequest } from '../../graphql/context.js';
import { wholeTable } from '../../graphql/long-work.js';
import { badArgument } from '../../graphql/pagination.js';
import { quoted } from '../../tables/cells.js';
import { loadTableOfPlans, type Table, type TableName } from '../content.js';
import { summaryOf } from '../days.js';
import type { PoolOutline } from '../look-ahead/types.js';
import { type ShownMove, shownMoves } from '../moves.js';

export type Weeks = 'THIS_WEEK' | 'LATER' | 'ALL';

export const TABLE_COST = wholeTable(200);
/** Of a table that is also reshaped. The released fields keep the cost that they had. */
export const RESHAPING_COST = { cost: 1_000 };

export async function tableOf<Name extends TableName>(
  context: Context,
  { id }: Plan,
  name: Name,
): Promise<Table<Name>> {
  const load = perRequest(
    context,
    `plan table ${name}`,
    (): Loader<{ rows: Table<Name> }> => defineLoader(({ db }, ids) => loadTableOfPlans(db, ids, name)),
  );
  return (await load(context, id))?.rows ?? [];
}

export async function movesOf(context: Context, plan: Plan, weeks: Weeks): Promise<ShownMove[]> {
  const orders = weeks === 'LATER' ? [] : await tableOf(context, plan, 'moves');
  const later = weeks === 'THIS_WEEK' ? [] : await tableOf(context, plan, 'laterMoves');
  return shownMoves(plan, [...orders, ...later]);
}

/** The pool of that name, or all. */
export function poolsNamed(plan: Plan, name?: string | null): PoolOutline[] {
  const pools = (summaryOf(plan).lookAhead?.pools ?? []).filter((pool) => !name || pool.name === name);
  return name && pools.length === 0 ? badArgument(`The plan has no pool ${quoted(name)}.`) : pools;
}
