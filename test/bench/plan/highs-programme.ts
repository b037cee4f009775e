// A programme for HiGHS, which takes each piece of a cost as a column of its own.
import loadHighs from 'highs';

const highs = await loadHighs();

/** Free slots become inequalities, and prohibitive costs bounds, as one would write them for HiGHS. */
export function forHighs({ target, columns, curves }, prohibitive: number) {
  const [rowLower, rowUpper] = [Array.from<number>(target), Array.from<number>(target)];
  const [colCost, colUpper, starts, indices, values] = [[], [], [0], [], []] as number[][];
  let offset = 0;
  for (let column = 0; column + 1 < curves.firstPoint.length; column++) {
    const [rows, entries] = [columns.index, columns.entry].map((all) =>
      all.subarray(columns.start[column], columns.start[column + 1]),
    );
    let first = curves.firstPoint[column];
    if (rows.length === 1 && curves.slope[first] === 0) {
      rowLower[rows[0]] = -Infinity;
      continue;
    }
    if (curves.slope[first] < -prohibitive) first++;
    offset += costAt(curves, column, curves.level[first]);
    for (const [at, row] of rows.entries()) {
      rowLower[row] -= entries[at] * curves.level[first];
      rowUpper[row] -= entries[at] * curves.level[first];
    }
    for (let point = first; point < curves.firstPoint[column + 1] - 1; point++) {
      colCost.push(curves.slope[point]);
      colUpper.push(curves.level[point + 1] - curves.level[point]);
      indices.push(...rows);
      starts.push(values.push(...entries));
    }
  }
  const size = { numCols: colCost.length, numRows: rowLower.length };
  const matrix = { format: 'csc', ...size, starts, indices, values };
  return {
    offset,
    program: { ...size, colCost, colLower: colCost.map(() => 0), colUpper, rowLower, rowUpper, matrix },
  };
}

/** Counted from the variable's second point, where it has more than two, so that no prohibitive cost drowns the rest. */
function costAt({ firstPoint, level, slope }, column: number, value: number) {
  const [first, last] = [firstPoint[column], firstPoint[column + 1] - 1];
  let cost = 0;
  for (let point = level[first] < 0 ? first + 1 : first; point < last; point++) {
    cost += slope[point] * Math.max(0, Math.min(value, level[point + 1]) - level[point]);
  }
  return cost;
}

export const costOf = ({ curves }, values: Float64Array) =>
  values.reduce((cost, value, column) => cost + costAt(curves, column, value), 0);

export function solveCold({ offset, program }) {
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) throw new Error('HiGHS found no optimum.');
    return model.getSolution().colValue.reduce((cost, value, column) => cost + value * program.colCost[column], offset);
  });
}
