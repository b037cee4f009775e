// The transportation problem as a plain linear program for HiGHS. It shares no code with the engine's solver.
import loadHighs from 'highs';

const highs = await loadHighs();
const total = (values) => values.reduce((sum, value) => sum + value, 0);

function minimize(pairs, colCost, offers, leastMoved) {
  const [numCols, numRows] = [pairs.length, offers.length + 1];
  const problem = {
    numCols,
    numRows,
    colCost,
    colLower: pairs.map(() => 0),
    colUpper: pairs.map(() => Infinity),
    rowLower: [...offers.map(() => 0), leastMoved],
    rowUpper: [...offers.map(Math.abs), Infinity],
    matrix: {
      format: 'csc',
      numRows,
      numCols,
      starts: Array.from({ length: numCols + 1 }, (_, column) => 3 * column),
      indices: pairs.flatMap(({ from, to }) => [Math.min(from, to), Math.max(from, to), offers.length]),
      values: Array(3 * numCols).fill(1),
    },
  };
  return highs.withModel(problem, (model) => {
    model.options.set({ output_flag: false, presolve: 'off' });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) throw new Error('HiGHS found no optimum.');
    return [...model.getSolution().colValue];
  });
}

/** Moves as much as the routes allow, at the least cost. `costOf` is ∞ where there is no route. */
export function movesByHighs(offers, costOf) {
  const ports = [...offers.keys()];
  const [senders, receivers] = [1, -1].map((sign) => ports.filter((port) => sign * offers[port] > 0));
  const everyPair = senders.flatMap((from) => receivers.map((to) => ({ from, to, cost: costOf(from, to) })));
  const pairs = everyPair.filter(({ cost }) => cost < Infinity);
  if (pairs.length === 0) return [];
  const most =
    pairs.length === everyPair.length
      ? Math.min(...[senders, receivers].map((side) => Math.abs(total(side.map((port) => offers[port])))))
      : total(minimize(pairs, Array(pairs.length).fill(-1), [...offers], 0));
  const costs = pairs.map(({ cost }) => cost);
  return minimize(pairs, costs, [...offers], most * (1 - 1e-14))
    .map((quantity, column) => ({ ...pairs[column], quantity }))
    .filter(({ quantity }) => quantity > 0);
}
