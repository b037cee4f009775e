// The forecasts that a replay hands the look-ahead policy as time goes by.
import { z } from 'zod';
import { compileForecasts, type FlowForecast, type Forecasts } from '../demand/calendar.js';
import { type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import type { Network } from '../network/network.js';
import type { ForecastRevision } from '../options.js';
import { badBookings } from '../scenario/consistency.js';
import { inFigures, mustBe, parseInput, rowsOf, wholeNumberFrom } from '../scenario/fields.js';
import { quantitiesByPeriod } from '../scenario/file-schema.js';
import type { Scenario } from '../scenario/types.js';
import { refuse } from './settings.js';

const port = z.string(mustBe('a port code'));
const flow = z.object(
  { from: port, to: port, forecast: quantitiesByPeriod.optional(), booked: quantitiesByPeriod.optional() },
  mustBe('an object'),
);
const revision = z.object(
  { period: wholeNumberFrom(1, LIMITS.periods), flows: z.array(flow, mustBe('a list')) },
  mustBe('an object'),
);
const withRevisions = z.object({ revisions: z.array(revision, mustBe('a list')) });

/** No port code holds a control character. */
const keyOf = (from: string, to: string): string => `${from}\n${to}`;

export function checkRevisions({ demand }: Scenario, revisions: ForecastRevision[]): void {
  let values = 0;
  for (const each of rowsOf({ revisions }, 'revisions')) {
    values += demand.length;
    for (const row of rowsOf(each, 'flows')) values += rowsOf(row, 'forecast').length + rowsOf(row, 'booked').length;
  }
  if (values > LIMITS.revisionValues) {
    refuse(
      ['revisions'],
      `hold ${inFigures(values)} values, with one for each flow in each; the limit is ${inFigures(LIMITS.revisionValues)}`,
    );
  }
  parseInput(withRevisions, { revisions });

  const listed = new Set(demand.map(({ from, to }) => keyOf(from, to)));
  const periods = new Set<number>();
  const problems: InputProblem[] = [];
  for (const [index, { period, flows }] of revisions.entries()) {
    if (periods.size === periods.add(period).size)
      problems.push(problemAt(['revisions', index, 'period'], 'is listed twice'));
    const seen = new Set<string>();
    for (const [row, each] of flows.entries()) {
      const [path, key] = [['revisions', index, 'flows', row], keyOf(each.from, each.to)];
      const findings = [...badBookings(each, path)];
      if (!listed.has(key)) findings.push({ path, cause: 'is not a flow of the scenario' });
      else if (seen.size === seen.add(key).size) findings.push({ path, cause: 'is listed twice' });
      problems.push(...findings.map((finding) => problemAt(finding.path, finding.cause, `${each.from} → ${each.to}`)));
    }
    refuseIfAny(problems);
  }
}

export function compileRevisions({ flows, codes }: Network, revisions: ForecastRevision[]): Forecasts[] {
  const flowOf = new Map(Array.from(flows.from, (from, index) => [keyOf(codes[from], codes[flows.to[index]]), index]));
  return revisions.map(({ period, flows: listed }) => {
    const byFlow = new Array<FlowForecast>(flows.from.length).fill({});
    for (const each of listed) byFlow[flowOf.get(keyOf(each.from, each.to)) as number] = each;
    return compileForecasts(byFlow, flows.mean, flows.seasons, period - 1);
  });
}
