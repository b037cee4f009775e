import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../engine/index.js';
import { threePortFile, threePorts } from '../engine/support/scenarios.js';
import { fileSaver, inRepository, tare, tareJson } from './tare.js';

const EXAMPLE = inRepository('examples/three-ports.json');
const THRESHOLDS = { A: 320.5, B: 220, C: 180 };
const save = fileSaver();
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

describe('tare simulate takes thresholds as', () => {
  it.each([
    ['JSON', JSON.stringify(THRESHOLDS)],
    ['JSON with a byte-order mark', `\uFEFF${JSON.stringify(THRESHOLDS)}`],
    ['JSON that PowerShell saved', utf16(JSON.stringify(THRESHOLDS))],
    ['the output of tare optimize', JSON.stringify({ method: 'best', thresholds: THRESHOLDS })],
    ['a table', 'Port;Threshold\r\na;320,5\r\nB;220\r\nC;180\r\n'],
  ])('%s', async (_, content) => {
    const flags = ['--periods', '300', '--warmup', '20', '--replications', '2', '--seed', 'x', '--threads', '1'];
    expect(await tareJson('simulate', EXAMPLE, '--thresholds', save('thresholds', content), ...flags)).toEqual(
      await simulate(threePorts(), { thresholds: THRESHOLDS, periods: 300, warmup: 20, replications: 2, seed: 'x' }),
    );
  });
});

describe('without --json, people get tables from', () => {
  it('tare optimize', async () => {
    const { stdout } = await tare('optimize', EXAMPLE, '--method', 'balanced');
    expect(stdout).toMatch(/^USD a period +Thresholds +Match-back$/m);
    expect(stdout).toMatch(/^Saving: [\d,.]+ \([\d,.]+ to [\d,.]+\), or [\d.]+%/m);
    expect(stdout).toMatch(/^A +3\d\d +3\d\d +280 +9\d\.\d%/m);
  });

  it('tare sweep, with warnings on standard error', async () => {
    const { stdout, stderr } = await tare('sweep', EXAMPLE, '--fleet', '400:600:100', '--method', 'balanced');
    expect(stdout).toMatch(/^ +600 .*← best$/m);
    expect(stderr).toContain('Warning: The best fleet size is at the edge of the range');
  });
});

it('tare sweep draws its figure, with the scenario’s name as text', async () => {
  const scenario = save('named.json', { ...threePortFile(), name: '<script>x</script>' });
  const figure = save('figure.svg', '');
  await tareJson('sweep', scenario, '--fleet', '400:600:100', '--method', 'balanced', '--figure', figure);
  expect(readFileSync(figure, 'utf8')).toMatch(/^<svg.*Match-back/s);
  expect(readFileSync(figure, 'utf8')).toContain('&lt;script&gt;x');
});

describe('bad input exits with 2 and names the file or flag, the place and the cause, for', () => {
  const badLane = { ...threePortFile(), lanes: [{ from: 'A', to: 'Z', cost: 1 }] };
  const withThresholds = (name, content) => ['simulate', EXAMPLE, '--thresholds', save(name, content)];
  const matchBack = ['simulate', EXAMPLE, '--policy', 'match-back'];

  it.each([
    ['a missing file', ['optimize', 'nowhere.json'], 'nowhere.json: there is no such file'],
    ['a bad lane', ['optimize', save('lane.json', badLane)], 'lane.json: lanes[0].to (A → Z): unknown port "Z"'],
    [
      'NaN',
      ['optimize', save('nan.json', '{"fleetSize": NaN}')],
      'nan.json: fleetSize (line 1, column 15): must be a finite',
    ],
    [
      'boxes that pile up',
      ['optimize', save('pile.json', { ...badLane, lanes: [] })],
      'pile.json: lanes: boxes pile up at B, C',
    ],
    [
      'a legacy encoding',
      ['optimize', save('old.json', Buffer.from('{\n"name": "Göteborg"}', 'latin1'))],
      'old.json: line 2 has letters',
    ],
    ['a missing threshold', withThresholds('two.json', { A: 1, B: 1 }), 'two.json: C: is missing'],
    [
      'a threshold given twice',
      withThresholds('twice.json', '{"A":1,"B":1,"C":1,"A":2}'),
      'twice.json: "A" is listed twice',
    ],
    ['no thresholds', ['simulate', EXAMPLE], 'give --thresholds FILE, or --policy match-back'],
    [
      'an unknown port in demand',
      [...matchBack, '--demand', save('d.csv', 'period,from,to,quantity\n1,A,B,5\n2,A,Q,5\n')],
      'row 3',
    ],
    ['too many periods', [...matchBack, '--periods', '1e12'], '--periods: must be at most 1,000,000'],
    ['a word for a number', [...matchBack, '--warmup', 'long'], 'It must be a number'],
    ['too many points', ['sweep', EXAMPLE, '--fleet', '1:1000:1'], '--fleet STEP: gives 1,000 points'],
    ['an unknown flag', [...matchBack, '--fast'], "unknown option '--fast'"],
  ])('%s', async (_, args, message) => {
    const { code, stdout, stderr } = await tare(...args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
