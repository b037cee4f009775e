// What a planner should know before trusting a demand model fitted to history.
import type { Grain } from './coverage.js';
import { isoOfDay } from './days.js';
import { effectivePeriods, type FitOptions, type FittedFlow, periodWeights } from './fit.js';
import { type Patterns, patternFinder } from './patterns.js';
import { type FlowHistory, type PeriodHistory, periodStarts, sumOfFlows, type Unreported } from './periods.js';
import { withGapsFilled } from './unreported.js';

/** A quarter of a year in weeks. With fewer, a deviation is uncertain by more than a fifth. */
const ENOUGH_PERIODS = 13;
const ENOUGH_BOOKED_PERIODS = 4;
/** Thin flows are worth a warning once they carry this share of all demand. */
const NOTABLE_SHARE = 0.05;
const NAMED_AT_MOST = 5;

const total = (quantities: number[]): number => quantities.reduce((sum, quantity) => sum + quantity, 0);
const bookedPeriods = (quantities: number[]): number => quantities.filter((quantity) => quantity > 0).length;
const percent = (share: number): string => `${Math.round(Math.abs(share) * 100)}%`;
const periodsText = (count: number): string => `${count} ${count === 1 ? 'period' : 'periods'}`;

export function someOf(names: string[]): string {
  const named = names.slice(0, NAMED_AT_MOST).join(', ');
  return names.length > NAMED_AT_MOST ? `${named} and ${names.length - NAMED_AT_MOST} more` : named;
}

function shortHistory(count: number, options: FitOptions): string[] {
  if (count < ENOUGH_PERIODS) {
    return [`Thin data: the history has only ${periodsText(count)}. A reliable fit takes ${ENOUGH_PERIODS} or more.`];
  }
  const effective = Math.round(effectivePeriods(periodWeights(count, options.halfLifePeriods)));
  if (options.distribution === 'history' || effective >= ENOUGH_PERIODS) return [];
  return [`Thin data: with this half-life the fit rests on about ${periodsText(effective)}.`];
}

function describePatterns(subject: string, { trend, seasonal }: Patterns): string[] {
  const warnings: string[] = [];
  if (trend !== null) {
    warnings.push(
      `Trend: ${subject} ${trend > 0 ? 'rises' : 'falls'} by about ${percent(trend)} of its mean over the window, ` +
        'but the model holds it level. Shorten the window, or let recent periods weigh more.',
    );
  }
  if (seasonal) {
    warnings.push(
      `Season: ${subject} follows the time of year, which the model treats as chance. Use the forecast instead.`,
    );
  }
  return warnings;
}

/** For one flow, or one port's sum of flows. */
export function seriesWarnings(quantities: number[], periodDays: number, options: FitOptions): string[] {
  const warnings = shortHistory(quantities.length, options);
  const booked = bookedPeriods(quantities);
  if (warnings.length === 0 && booked < ENOUGH_BOOKED_PERIODS) {
    warnings.push(`Thin data: there are bookings in only ${booked} of ${periodsText(quantities.length)}.`);
  }
  return [...warnings, ...describePatterns('demand', patternFinder(quantities.length, periodDays)(quantities))];
}

function thinFlows({ flows, count }: PeriodHistory, totals: number[]): string[] {
  const thin = flows.filter((flow) => bookedPeriods(flow.quantities) < ENOUGH_BOOKED_PERIODS);
  const share = total(thin.map((flow) => total(flow.quantities))) / total(totals);
  if (count < ENOUGH_PERIODS || !(share >= NOTABLE_SHARE)) return [];
  return [
    `Thin data: ${percent(share)} of demand is on flows with bookings in fewer than ${ENOUGH_BOOKED_PERIODS} ` +
      `periods (${someOf(thin.map(({ from, to }) => `${from} → ${to}`))}).`,
  ];
}

export function gapWarnings(unreported: Unreported[], model: 'forecast' | 'fit'): string[] {
  const spanOf = ({ firstDay, lastDay }: Unreported): string => `${isoOfDay(firstDay)} to ${isoOfDay(lastDay)}`;
  const everywhere = unreported.filter(({ port }) => port === null).map(spanOf);
  const silences = unreported.filter(({ port }) => port !== null).map((gap) => `${gap.port} (${spanOf(gap)})`);
  const consequence = `The ${model} takes that for missing data, not for zero demand.`;
  return [
    ...(everywhere.length > 0 ? [`No flow has a booking from ${someOf(everywhere)}. ${consequence}`] : []),
    ...(silences.length > 0 ? [`Ports that usually export have no booking: ${someOf(silences)}. ${consequence}`] : []),
  ];
}

function emptyPeriods(history: PeriodHistory, totals: number[]): string[] {
  const empty = periodStarts(history).filter((_, period) => totals[period] === 0);
  if (empty.length === 0) return [];
  return [
    `No flow has a booking in ${periodsText(empty.length)} (starting ${someOf(empty.map(isoOfDay))}). ` +
      'They count as zero demand, so check that no data is missing.',
  ];
}

function patternsAcrossPorts(history: PeriodHistory, totals: number[]): string[] {
  const find = patternFinder(history.count, history.periodDays);
  const byOrigin = new Map<string, FlowHistory[]>();
  for (const flow of history.flows) byOrigin.set(flow.from, [...(byOrigin.get(flow.from) ?? []), flow]);
  const ports = [...byOrigin].map(([code, flows]) => ({ code, ...find(sumOfFlows(flows, history.count)) }));
  const overall = find(totals);
  const warnings = describePatterns('total demand', overall);
  const trending = ports.flatMap(({ code, trend }) =>
    trend ? [`${code} ${trend > 0 ? '+' : '−'}${percent(trend)}`] : [],
  );
  const seasonal = ports.filter((port) => port.seasonal).map((port) => port.code);
  if (overall.trend === null && trending.length > 0) {
    warnings.push(`Trend: exports change over the window at ${someOf(trending)}, but the model holds them level.`);
  }
  if (!overall.seasonal && seasonal.length > 0) {
    warnings.push(`Season: exports follow the time of year at ${someOf(seasonal)}, which the model treats as chance.`);
  }
  return warnings;
}

export function historyWarnings(given: PeriodHistory, options: FitOptions): string[] {
  const history = withGapsFilled(given);
  const end = history.firstDay + history.count * history.periodDays;
  const gaps = (history.unreported ?? []).filter(
    ({ firstDay, lastDay }) => firstDay < end && lastDay >= history.firstDay,
  );
  const totals = sumOfFlows(history.flows, history.count);
  return [
    ...shortHistory(history.count, options),
    ...thinFlows(history, totals),
    ...gapWarnings(gaps, 'fit'),
    ...emptyPeriods(history, totals),
    ...patternsAcrossPorts(history, totals),
  ];
}

export function grainWarnings(grain: Grain, periodDays: number): string[] {
  if (grain === 'day' || (grain === 'week' && periodDays % 7 === 0)) return [];
  if (grain === 'month') {
    return [
      'The history holds monthly totals. Each is spread evenly over its month, and a fitted deviation assumes that ' +
        'days vary independently. Dated bookings would show the real variation.',
    ];
  }
  return [
    `The history holds weekly totals, which do not fit periods of ${periodDays} days. ` +
      'Each total falls in one period, so demand looks more uneven than it is.',
  ];
}

/** A normal that is cut off at zero draws more than its mean. */
export function fitWarnings(flows: FittedFlow[]): string[] {
  const wide = flows.filter(({ distribution, mean, sd }) => distribution === 'normal' && sd > mean / 2);
  if (wide.length === 0) return [];
  return [
    `A normal distribution overstates demand on ${someOf(wide.map(({ from, to }) => `${from} → ${to}`))}, ` +
      'where the deviation is over half the mean. Gamma or the automatic choice suits such flows.',
  ];
}
