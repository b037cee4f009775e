import { setImmediate as letOthersRun } from 'node:timers/promises';

const ROWS_A_TURN = 2_000;

/** Goes through many rows, and lets the server answer other requests in between. */
export async function forEachYielding<Row>(rows: Row[], visit: (row: Row, index: number) => void): Promise<void> {
  for (const [index, row] of rows.entries()) {
    visit(row, index);
    if (index % ROWS_A_TURN === ROWS_A_TURN - 1) await letOthersRun();
  }
}
