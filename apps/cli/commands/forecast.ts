import { type Command, Option } from 'commander';
import type { ForecastOptions } from '../../../engine/forecast/run.js';
import { LATER_ROWS, type LaterRows } from '../../../engine/forecast/types.js';
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { localToday, toDate, toNumber } from '../input/flags.js';
import { howToAnswer, type ReadFlags, readOptionsOf, withReadFlags } from '../input/read-flags.js';
import { warn } from '../output/text.js';

interface ForecastFlags extends ReadFlags {
  periods: number;
  periodDays?: number;
  date?: string;
  laterRows?: LaterRows;
  overrides?: string;
  json?: boolean;
}

async function readOverrides(file: string): Promise<ForecastOptions['overrides']> {
  const { parseJsonText } = await import('../../../engine/scenario/json-text.js');
  const { fileSource } = await import('../../../server/tables/source.js');
  const { readText } = await import('../input/files.js');
  const { inFile } = await import('../input/origins.js');
  const text = await readText(await fileSource(file));
  // The engine checks it.
  return inFile(file, () => parseJsonText(text) as ForecastOptions['overrides']);
}

async function run(file: string, flags: ForecastFlags): Promise<void> {
  const { goesOnAfter } = await import('../../../engine/forecast/report.js');
  const { checkForecastOptions, forecastFlows } = await import('../../../engine/forecast/run.js');
  const { readDemandHistory } = await import('../../../server/tables/demand-history.js');
  const { fileSource } = await import('../../../server/tables/source.js');
  const { fromFiles } = await import('../input/origins.js');
  const { forecastReport } = await import('../output/forecast-report.js');

  const { periods, periodDays, date = isoOfDay(localToday()), laterRows, overrides, json, ...readFlags } = flags;
  const files = { scenario: file, overrides };
  const options = { periods, periodDays, date, laterRows, overrides: overrides ? await readOverrides(overrides) : [] };
  await fromFiles(files, () => checkForecastOptions(options));
  const { flows, warnings } = await readDemandHistory(await fileSource(file), readOptionsOf(readFlags), howToAnswer);
  if (laterRows === undefined && goesOnAfter(flows, dayOfIso(date), localToday())) {
    options.laterRows = 'ignore';
    warnings.push(
      `The history goes on after ${date}, so its later rows are left out. With --later-rows bookings they count as booked.`,
    );
  }
  const forecast = await fromFiles(files, () => forecastFlows(flows, options, {}));
  const result = { ...forecast, warnings: [...warnings, ...forecast.warnings] };
  warn(result.warnings);
  process.stdout.write(`${json ? JSON.stringify(result) : forecastReport(result).join('\n\n')}\n`);
}

export function registerForecast(program: Command): void {
  const command = program
    .command('forecast')
    .description('forecast each flow from its history and forward bookings')
    .argument('<history>', 'a CSV, TSV or XLSX file of dated demand')
    .option('--periods <count>', 'how many periods to forecast', toNumber, 8)
    .option('--period-days <days>', 'the length of a period (default: 7)', toNumber)
    .option('--date <day>', 'the first day to forecast; history is what lies before it (default: today)', toDate)
    .addOption(
      new Option(
        '--later-rows <meaning>',
        'what rows from that day on are (default: bookings, unless the history goes on)',
      ).choices(LATER_ROWS),
    )
    .option('--overrides <file>', 'a JSON list of overrides')
    .option('--json', 'print every flow as one JSON object');
  withReadFlags(command).action(run);
}
