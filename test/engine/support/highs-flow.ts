// A flow problem as a plain linear program for HiGHS, with a column for each piece.
import loadHighs from 'highs';

const highs = await loadHighs();

/** The least cost as `FlowProblem.costOf` counts it, or null where there is no optimum. */
export function leastCostByHighs({ nodeCount, arcCount, supply, tail, head, lowest, firstPiece, slope, upTo }) {
  const rows = [...supply.subarray(0, nodeCount)];
  // HiGHS takes no model without columns.
  const columns = [{ cost: 0, width: 0, entries: [] }];
  for (let arc = 0; arc < arcCount; arc++) {
    rows[tail[arc]] -= lowest[arc];
    rows[head[arc]] += lowest[arc];
    const ends = [
      [tail[arc], 1],
      [head[arc], -1],
    ];
    const entries = tail[arc] === head[arc] ? [] : ends;
    for (let piece = firstPiece[arc], reached = lowest[arc]; piece < firstPiece[arc + 1]; piece++) {
      if (upTo[piece] > reached) columns.push({ cost: slope[piece], width: upTo[piece] - reached, entries });
      reached = Math.max(reached, upTo[piece]);
    }
  }
  const starts = [0];
  for (const { entries } of columns) starts.push(starts.at(-1) + entries.length);
  const size = { numCols: columns.length, numRows: nodeCount };
  const program = {
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ width }) => width),
    rowLower: rows.with(0, -Infinity),
    rowUpper: rows.with(0, Infinity),
    matrix: {
      format: 'csc',
      ...size,
      starts,
      indices: columns.flatMap(({ entries }) => entries.map(([row]) => row)),
      values: columns.flatMap(({ entries }) => entries.map(([, value]) => value)),
    },
  };
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false, presolve: 'off' });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return null;
    return model.getSolution().colValue.reduce((cost, flow, column) => cost + flow * columns[column].cost, 0);
  });
}
