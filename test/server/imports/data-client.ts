// A planner's ways with a workspace's data, for tests.
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import type { Person } from '../../support/people.js';

const COUNTS = 'id table rowCount added changed removed warnings';

const PREVIEW = `table canImport encoding separator sheet sheets headerRow headers sampleRows { row cells }
  fields { key column } acrossColumns questions { key text assumed options { value label } } problems { row column header message }
  problemCount warnings rowCount readHeaders readRows added changed removed newPorts totalTeu firstDate lastDate
  isRemembered transitColumn unusedColumns { header groups { value rowCount totalTeu counts basis } }`;

const FIELDS = {
  ports: 'code name locode latitude longitude aliases',
  lanes: 'from to transitDays transitEstimated distance',
  equipmentTypes: 'code name teuFactor',
  weeklyDemand: 'from to equipment mean sd',
  stock: 'port equipment quantity asOf',
  demandHistory: 'date from to equipment quantity',
  laneCosts: 'from to cost estimated',
  portCosts: 'port holdingCostPerDay leasingCostPerDay',
};

export type Grid = keyof typeof FIELDS;

export const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

export class DataClient {
  readonly workspaceId: string;

  constructor(readonly person: Person) {
    this.workspaceId = person.workspaceId;
  }

  async upload(content: string | Buffer, name = 'file.csv'): Promise<string> {
    const path = `/api/workspaces/${this.workspaceId}/uploads?name=${encodeURIComponent(name)}`;
    const response = await this.person.fetch(path, { method: 'POST', body: new Uint8Array(Buffer.from(content)) });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()).id;
  }

  async preview(content: string | Buffer, input: object = {}): Promise<Json> {
    const query = `query ($input: ImportPreviewInput!) { importPreview(input: $input) { ${PREVIEW} } }`;
    return (await this.person.query(query, { input: { uploadId: await this.upload(content), ...input } }))
      .importPreview;
  }

  /** The payload, with its errors. */
  async tryImport(content: string | Buffer, input: object = {}): Promise<Json> {
    return this.person.attempt(
      'importFile',
      { uploadId: await this.upload(content), ...input },
      `import { ${COUNTS} }`,
    );
  }

  async import(content: string | Buffer, input: object = {}): Promise<Json> {
    const payload = await this.tryImport(content, input);
    if (!payload.import) throw new Error(JSON.stringify(payload.errors));
    return payload.import;
  }

  undo({ id }: { id: string }): Promise<Json> {
    return this.person.attempt('undoImport', { importId: id }, 'warnings');
  }

  /** A mutation on this workspace, or on the cost table that the input names. Gives the payload with its errors. */
  send(name: string, input: object, selection = ''): Promise<Json> {
    const target = 'costTableId' in input ? {} : { workspaceId: this.workspaceId };
    return this.person.attempt(name, { ...target, ...input }, selection);
  }

  async upsert(table: string, rows: object[], more: object = {}): Promise<Json> {
    const payload = await this.send(`upsert${table}`, { rows, ...more }, 'added changed');
    if (payload.errors.length > 0) throw new Error(JSON.stringify(payload.errors));
    return payload;
  }

  async costTable(input: object = {}): Promise<string> {
    const settings = { name: 'Costs', defaultHoldingCostPerDay: 2, defaultLeasingCostPerDay: 30, ...input };
    return (
      await this.person.mutate('createCostTable', { workspaceId: this.workspaceId, ...settings }, 'costTable { id }')
    ).costTable.id;
  }

  async workspace(selection: string): Promise<Json> {
    return (await this.person.query(`{ workspace(id: "${this.workspaceId}") { ${selection} } }`)).workspace;
  }

  async nodes(grid: Grid, fields: string, costTableId?: string): Promise<Json[]> {
    const selection = `${grid}(first: 1000) { nodes { ${fields} } }`;
    if (!costTableId) return (await this.workspace(selection))[grid].nodes;
    return (await this.person.query(`{ costTable(id: "${costTableId}") { ${selection} } }`)).costTable[grid].nodes;
  }

  /** Each row as the list of its values. */
  async rows(grid: Grid, costTableId?: string): Promise<Json[][]> {
    return (await this.nodes(grid, FIELDS[grid], costTableId)).map(Object.values);
  }

  async history(): Promise<string[]> {
    return (await this.rows('demandHistory')).map((row) => row.filter((cell) => cell !== null).join(' ')).sort();
  }

  async idOf(grid: 'ports' | 'equipmentTypes', code: string): Promise<string> {
    return (await this.nodes(grid, 'id code')).find((row) => row.code === code).id;
  }

  async download(table: string, format: string, more = ''): Promise<Buffer> {
    const { exportUrl } = await this.workspace(`exportUrl(table: ${table}, format: ${format} ${more})`);
    const response = await this.person.fetch(exportUrl);
    if (!response.ok) throw new Error(await response.text());
    return Buffer.from(await response.arrayBuffer());
  }

  async scenario(picks: object, more: object = {}): Promise<string> {
    const input = { workspaceId: this.workspaceId, name: 'Trade', fleetSize: 1000, picks, ...more };
    return (await this.person.mutate('createScenario', input, 'scenario { id }')).scenario.id;
  }
}

export const newPlanner = async (api: Api) => new DataClient(await api.signUp());
