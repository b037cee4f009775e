import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { ApiClient, type Json } from '../../support/client.js';
import { runTare } from '../../support/processes.js';

const page = readFileSync(new URL('../../../docs/walkthrough.md', import.meta.url), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
const PLACEHOLDERS = { ws: 'WORKSPACE_ID', costs: 'COST_TABLE_ID', scn: 'SCENARIO_ID', run: 'RUN_ID', plan: 'PLAN_ID' };

const api = useApi();

test('the docs’ walk-through leads from no account to a plan', async () => {
  const [commands, curl, ...steps] = blocks;
  let key = '';
  for (const command of commands.code.trim().split('\n')) {
    key = (await runTare(command.split(' ').slice(1), { DATABASE_URL: api.databaseUrl })).stdout.trim();
  }
  const client = new ApiClient(api.url, { authorization: `Bearer ${key}` });
  const ids: Record<string, string> = {};
  const answers: Json = {};
  async function send(query: string, variables = '{}') {
    const data = await client.query(query, JSON.parse(variables.replace(/\b[A-Z_]+_ID\b/g, (name) => ids[name])));
    expect(Object.values<Json>(data).flatMap(({ errors }) => errors ?? [])).toEqual([]);
    for (const [, id, prefix] of JSON.stringify(data).matchAll(/"id":"((\w+)_\w+)"/g)) ids[PLACEHOLDERS[prefix]] = id;
    Object.assign(answers, data);
  }

  await send(JSON.parse(/-d '(.*)'/.exec(curl.code)?.[1] as string).query);
  for (const [index, { language, code }] of steps.entries()) {
    if (language === 'graphql') await send(code, steps[index + 1].code);
    if (language !== 'js') continue;
    const env = { ...process.env, TARE_URL: api.url, TARE_KEY: key };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', code, 'follow.mjs', ids.RUN_ID],
      { env },
    );
    expect(stdout).toMatch(/SUCCEEDED 100% \n$/);
  }

  const [list, ...others] = answers.createPlan.plan.loadLists.nodes;
  expect([list, others]).toMatchObject([{ service: 'AE1', departsOn: '2026-02-03' }, []]);
  expect(list.moves.map(({ from, equipment }) => `${equipment} from ${from}`).sort()).toEqual([
    '20DV from NLRTM',
    '40HC from NLRTM',
  ]);
  const teu = list.moves.reduce((sum, { equipment, boxes }) => sum + boxes * (equipment === '40HC' ? 2 : 1), 0);
  expect(list.legs[0]).toEqual({ ordered: teu, left: 300 - teu });
  expect(list.moves.reduce((sum, { cost }) => sum + cost, 0)).toBe(210 * teu);
  expect(answers.approvePlan.plan.moves.nodes).toEqual(
    ['P1-1', 'P1-2'].map((reference) => ({ shipment: { reference } })),
  );
});
