/** A `FlowProblem` with an arc from zero for each piece, as other solvers take it. */
export function plainFlow({ nodeCount, arcCount, supply, tail, head, lowest, firstPiece, slope, upTo }) {
  const supplies = [...supply.subarray(0, nodeCount)];
  const arcs = [];
  for (let arc = 0; arc < arcCount; arc++) {
    supplies[tail[arc]] -= lowest[arc];
    supplies[head[arc]] += lowest[arc];
    for (let piece = firstPiece[arc], reached = lowest[arc]; piece < firstPiece[arc + 1]; piece++) {
      if (upTo[piece] <= reached) continue;
      arcs.push({ tail: tail[arc], head: head[arc], capacity: upTo[piece] - reached, cost: slope[piece] });
      reached = upTo[piece];
    }
  }
  return { supplies, arcs };
}
