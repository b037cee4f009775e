// A flow problem as a plain linear program for HiGHS.
import loadHighs from 'highs';
import { plainFlow } from './plain-flow.js';

const highs = await loadHighs();

/** The least cost as `FlowProblem.costOf` counts it, or null where there is no optimum. */
export function leastCostByHighs(problem) {
  const { supplies, arcs } = plainFlow(problem);
  // HiGHS takes no model without columns.
  const columns = [{ tail: 0, head: 0, capacity: 0, cost: 0 }, ...arcs];
  const ends = columns.map(({ tail, head }) => (tail === head ? [] : [tail, head]));
  const starts = [0];
  for (const { length } of ends) starts.push(starts.at(-1) + length);
  const size = { numCols: columns.length, numRows: supplies.length };
  const indices = ends.flat();
  const program = {
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ capacity }) => capacity),
    rowLower: supplies.with(0, -Infinity),
    rowUpper: supplies.with(0, Infinity),
    matrix: { format: 'csc', ...size, starts, indices, values: indices.map((_, entry) => (entry % 2 === 0 ? 1 : -1)) },
  };
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false, presolve: 'off' });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return null;
    return model.getSolution().colValue.reduce((cost, flow, column) => cost + flow * columns[column].cost, 0);
  });
}
