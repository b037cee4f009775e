import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { forgetOldUploads } from '../../../server/imports/uploads.js';
import { useApi } from '../../support/api.js';
import { csv, newPlanner } from './data-client.js';

const api = useApi();

const columnsOf = (preview: { fields: { key: string; column: number | null }[] }) =>
  Object.fromEntries(preview.fields.filter(({ column }) => column !== null).map(({ key, column }) => [key, column]));

describe('a preview', () => {
  test('it shows the guessed columns and the rows as understood, and changes nothing', async () => {
    const ann = await newPlanner(api);
    const preview = await ann.preview(csv('Bookings;;;', 'ETD;POL;POD;FFE', '16.03.2026;CNSHA;DEPOT 9;1.250,5'));
    expect(preview).toMatchObject({
      table: 'DEMAND',
      canImport: true,
      separator: 'semicolon',
      headerRow: 2,
      sampleRows: [{ row: 3, cells: ['16.03.2026', 'CNSHA', 'DEPOT 9', '1.250,5'] }],
      readRows: [['2026-03-16', 'CNSHA', 'DEPOT 9', '', '2501']],
      newPorts: ['CNSHA', 'DEPOT 9'],
      warnings: [expect.stringMatching(/no known UN\/LOCODE.*DEPOT 9/)],
      totalTeu: 2501,
      added: 1,
    });
    expect(columnsOf(preview)).toEqual({ date: 0, from: 1, to: 2, ffe: 3 });
    expect([await ann.rows('ports'), await ann.history()]).toEqual([[], []]);
  });

  test('its columns can be corrected, by number or by header', async () => {
    const ann = await newPlanner(api);
    const file = csv('date,here,there,teu,real', '2026-03-02,CNSHA,NLRTM,1,7');
    expect((await ann.preview(file, { table: 'DEMAND' })).problems[0].message).toMatch(/no origin column/);
    await ann.import(file, {
      table: 'DEMAND',
      columns: [
        { field: 'from', column: 1 },
        { field: 'to', header: 'there' },
        { field: 'teu', column: 4 },
      ],
    });
    expect(await ann.history()).toEqual(['2026-03-02 CNSHA NLRTM 7']);
  });

  test('it lists every problem by row and column, and such a file lands not at all', async () => {
    const ann = await newPlanner(api);
    const file = csv(
      'date,from,to,teu',
      '2026-03-02,CNSHA,NLRTM,1',
      '2026-02-30,CNSHA,,2',
      '2026-03-04,CNSHA,NLRTM,#REF!',
    );
    const { problems, canImport } = await ann.preview(file);
    expect(canImport).toBe(false);
    expect(problems.map(({ row, column }: { row: number; column: number }) => [row, column])).toEqual([
      [3, 0],
      [3, 2],
      [4, 3],
    ]);
    expect((await ann.tryImport(file)).errors[2]).toEqual({
      code: 'INVALID',
      path: ['uploadId'],
      message: 'file.csv, row 4, column D ("teu"): "#REF!" is not a number',
    });
    expect([await ann.rows('ports'), await ann.history()]).toEqual([[], []]);
  });

  test('it asks what is ambiguous, and the answer settles it', async () => {
    const ann = await newPlanner(api);
    const file = csv('date,from,to,teu', '02/03/2026,CNSHA,NLRTM,1');
    expect((await ann.preview(file)).questions).toMatchObject([
      { key: 'dateOrder', options: [{ value: 'dmy' }, { value: 'mdy' }] },
    ]);
    expect((await ann.tryImport(file)).errors).toMatchObject([{ path: ['answers'] }]);
    expect((await ann.tryImport(file, { answers: [{ key: 'dateOrder', value: 'us' }] })).errors).toMatchObject([
      { path: ['answers', '0', 'value'] },
    ]);
    await ann.import(file, { answers: [{ key: 'dateOrder', value: 'mdy' }] });
    expect(await ann.history()).toEqual(['2026-02-03 CNSHA NLRTM 1']);
  });

  test('what only the workspace can refuse is placed in the file too', async () => {
    const ann = await newPlanner(api);
    await ann.upsert('Ports', [{ code: 'NLRTM' }]);
    expect((await ann.preview(csv('Code,Aliases', 'DEHAM,HAM', 'RTM,NLRTM'))).problems).toMatchObject([
      { row: 3, column: 1 },
    ]);
    const strict = await ann.preview(csv('date,from,to,teu', '', '2026-03-02,NLRTM,TYPO,1'), { createPorts: false });
    expect(strict.problems).toMatchObject([{ row: 3, column: 2, message: expect.stringContaining('no port "TYPO"') }]);
  });

  test.each([
    ['PORTS', 'UN/LOCODE,Name,Lat,Lon', 'NLRTM,Rotterdam,51.9,4.1'],
    ['PORTS', 'Code,Name', 'NLRTM,Rotterdam'],
    ['LANES', 'POL,POD,Transit time', 'NLRTM,CNSHA,30'],
    ['LANE_COSTS', 'POL,POD,USD per TEU,Transit days', 'NLRTM,CNSHA,400,30'],
    ['LANE_COSTS', 'POL,POD,20DV,40HC', 'NLRTM,CNSHA,400,700'],
    ['LANE_COSTS', ',NLRTM,CNSHA', 'NLRTM,,400'],
    ['LANES', 'Transit days,NLRTM,CNSHA', 'NLRTM,,30'],
    ['WEEKLY_DEMAND', 'Weekly demand in FFE,NLRTM,CNSHA', 'NLRTM,,30'],
    ['STOCK', 'Port,Type,TEU', 'NLRTM,40HC,12'],
    ['PORT_COSTS', 'Port,Storage per TEU per day,Lease per day', 'NLRTM,2,30'],
    ['EQUIPMENT_TYPES', 'Type,TEU', '40HC,2'],
    ['EQUIPMENT_TYPES', 'Code,Description,TEU factor', 'SWAP,Swap body,1.2'],
    ['STOCK', 'Depot,Type,Empties', 'NLRTM,40HC,12'],
    ['STOCK', 'Port,Name,TEU', 'NLRTM,Rotterdam,12'],
    ['WEEKLY_DEMAND', 'Origin,Destination,FFEPerWeek,Revenue_1,TransitTime', 'FIRAU,DEBRV,77,1120,16'],
    ['DEMAND', 'Week,POL,POD,20DV,40HC', '2026-W10,CNSHA,NLRTM,1,2'],
  ])('it takes a file for %s by the header %s', async (table, ...lines) => {
    const ann = await newPlanner(api);
    expect(await ann.preview(csv(...lines), { costTableId: await ann.costTable() })).toMatchObject({
      table,
      problems: [],
    });
  });
});

describe('each kind of table', () => {
  test('costs come as a from/to matrix, and their lanes are made', async () => {
    const ann = await newPlanner(api);
    const costTableId = await ann.costTable();
    const matrix = csv('From \\ To;NLRTM;CNSHA;USLAX', 'NLRTM;-;1.420,50;', 'CNSHA;300;x;250');
    expect((await ann.tryImport(matrix)).errors[0].message).toMatch(/choose the cost table/);
    await ann.import(matrix, { costTableId });
    expect(await ann.rows('laneCosts', costTableId)).toEqual([
      ['CNSHA', 'NLRTM', 300, false],
      ['CNSHA', 'USLAX', 250, false],
      ['NLRTM', 'CNSHA', 1420.5, false],
    ]);
    expect(await ann.rows('lanes')).toHaveLength(3);
    expect(await ann.import(csv('from,to,cost', 'CNSHA,NLRTM,310'), { costTableId, replaceAll: true })).toMatchObject({
      changed: 1,
      removed: 2,
    });
  });

  test('a table with no dates becomes weekly means, with repeated pairs added up, and does not double', async () => {
    const ann = await newPlanner(api);
    const file = csv('Origin\tDestination\tFFEPerWeek', 'FIRAU\tDEBRV\t 77 ', 'FIRAU\tDEBRV\t3');
    await ann.import(file, { table: 'DEMAND' });
    expect(await ann.import(file)).toMatchObject({ table: 'WEEKLY_DEMAND', added: 0, changed: 0 });
    expect(await ann.rows('weeklyDemand')).toEqual([['FIRAU', 'DEBRV', null, 160, null]]);
  });

  test('yearly volumes become weekly means, and say so', async () => {
    const ann = await newPlanner(api);
    expect((await ann.import(csv('From,To,TEU per year', 'FIRAU,DEBRV,3652.5'))).warnings).toEqual([
      expect.stringContaining('is for a year'),
    ]);
    expect(await ann.nodes('weeklyDemand', 'mean')).toEqual([{ mean: 70 }]);
  });

  test('a stock file speaks for its ports, and names those whose earlier stock stays', async () => {
    const ann = await newPlanner(api);
    await ann.import(csv('Port,TEU,Date', 'NLRTM,100,2026-03-02', 'DEHAM,50,2026-03-02'));
    const { warnings } = await ann.import(csv('Port,20DV,40HC,Date', 'NLRTM,10,20,2026-03-09'));
    expect(warnings.at(-1)).toMatch(/stays, at DEHAM/);
    expect(await ann.rows('stock')).toEqual([
      ['DEHAM', null, 50, '2026-03-02'],
      ['NLRTM', '20DV', 10, '2026-03-09'],
      ['NLRTM', '40HC', 20, '2026-03-09'],
    ]);
  });

  test('costs beside ports are pointed out, and the same upload then imports as costs', async () => {
    const ann = await newPlanner(api);
    const uploadId = await ann.upload(csv('Port,Lat,Lon,Holding per day', 'YARD,1,2,3'));
    const ports = await ann.person.mutate('importFile', { uploadId }, 'import { table warnings }');
    expect(ports.import).toEqual({ table: 'PORTS', warnings: [expect.stringContaining('again as port costs')] });
    const costTableId = await ann.costTable();
    await ann.person.mutate('importFile', { uploadId, table: 'PORT_COSTS', costTableId });
    expect(await ann.rows('portCosts', costTableId)).toEqual([['YARD', 3, null]]);
  });

  test('a position far from its UN/LOCODE earns a warning', async () => {
    const ann = await newPlanner(api);
    const { warnings } = await ann.import(csv('Code,Latitude,Longitude', 'NLRTM,4.4,51.9', 'DEHAM,53.5,9.9'));
    expect(warnings).toEqual([expect.stringMatching(/puts NLRTM far from/)]);
  });

  test('a system imports text or bytes through GraphQL alone, with its key', async () => {
    const ann = await newPlanner(api);
    const system = await ann.person.withKey();
    const contents = [
      { text: 'code\nNLRTM' },
      { base64: Buffer.from('\ufeffcode\nDEHAM', 'utf16le').toString('base64') },
    ];
    for (const content of contents) {
      const { uploadId } = await system.mutate(
        'uploadFile',
        { workspaceId: ann.workspaceId, name: 'ports', ...content },
        'uploadId',
      );
      await system.mutate('importFile', { uploadId, table: 'PORTS' });
    }
    expect(await ann.nodes('ports', 'name')).toEqual([{ name: 'Hamburg' }, { name: 'Rotterdam' }]);
  });
});

describe('undoing master data', () => {
  test('every kind of import is taken back whole', async () => {
    const ann = await newPlanner(api);
    const costTableId = await ann.costTable();
    const filesWith = (port: string, value: number): [string, string][] => [
      ['PORTS', csv('code,name', `NLRTM,Port ${value}`, `${port},New`)],
      ['EQUIPMENT_TYPES', csv('code,teu', `SWAP,${value}`, `${port},1`)],
      ['LANES', csv('from,to,days', `NLRTM,CNSHA,${value}`, `NLRTM,${port},1`)],
      ['LANE_COSTS', csv('from,to,cost', `NLRTM,CNSHA,${value}`, `${port},USLAX,1`)],
      ['PORT_COSTS', csv('port,holding per day', `NLRTM,${value}`, `${port},1`)],
      ['WEEKLY_DEMAND', csv('from,to,teu', `NLRTM,CNSHA,${value}`, `NLRTM,${port},1`)],
      ['STOCK', csv('port,teu', `NLRTM,${value}`, `${port},1`)],
    ];
    const everything = () =>
      Promise.all([
        ...(['ports', 'equipmentTypes', 'lanes', 'weeklyDemand', 'stock'] as const).map((grid) => ann.rows(grid)),
        ...(['laneCosts', 'portCosts'] as const).map((grid) => ann.rows(grid, costTableId)),
      ]);
    for (const [table, file] of filesWith('OLD', 2)) await ann.import(file, { table, costTableId });
    const before = await everything();
    for (const [table, file] of filesWith('FRESH', 3)) {
      const imported = await ann.import(file, { table, costTableId, replaceAll: true });
      expect(imported).toMatchObject({ added: 1, changed: 1 });
      expect(await ann.undo(imported)).toEqual({ errors: [], warnings: [] });
      expect(await everything()).toEqual(before);
    }
  });

  test('a row that was edited since stays as edited', async () => {
    const ann = await newPlanner(api);
    const imported = await ann.import(csv('from,to,days', 'NLRTM,CNSHA,30', 'NLRTM,DEHAM,1'));
    await ann.upsert('Lanes', [{ from: 'NLRTM', to: 'CNSHA', transitDays: 31 }]);
    expect((await ann.undo(imported)).warnings).toEqual([expect.stringContaining('1 row')]);
    expect(await ann.rows('lanes')).toEqual([['NLRTM', 'CNSHA', 31, false, null]]);
    expect(await ann.nodes('ports', 'code')).toEqual([{ code: 'CNSHA' }, { code: 'NLRTM' }]);
  });

  test('it is refused where a later import changed the same rows, or where its rows are in use', async () => {
    const ann = await newPlanner(api);
    const first = await ann.import(csv('code,name', 'NLRTM,One'));
    const second = await ann.import(csv('code,name', 'NLRTM,Two'));
    expect((await ann.undo(first)).errors).toMatchObject([{ code: 'CONFLICT', path: ['importId'] }]);
    await ann.undo(second);
    await ann.upsert('Stock', [{ port: 'NLRTM', quantity: 1 }]);
    expect((await ann.undo(first)).errors).toMatchObject([
      { code: 'IN_USE', message: expect.stringContaining('NLRTM is used by 1 stock level') },
    ]);
  });
});

describe('uploads', () => {
  test('one that announces more than the limit is refused before it is sent', async () => {
    const { person } = await newPlanner(api);
    const headers = { ...person.headers, 'content-length': String(600 * 2 ** 20) };
    const sending = request(`${api.url}/api/workspaces/${person.workspaceId}/uploads`, { method: 'POST', headers });
    const answered = new Promise((resolve) =>
      sending.on('response', ({ statusCode }) => resolve(statusCode)).on('error', resolve),
    );
    sending.write('date,from');
    expect(await answered).toBe(413);
    sending.destroy();
  });

  test('one that is cut off leaves nothing behind', async () => {
    const { person, workspaceId } = await newPlanner(api);
    const sending = request(`${api.url}/api/workspaces/${workspaceId}/uploads`, {
      method: 'POST',
      headers: person.headers,
    }).on('error', () => {});
    sending.write('date,from');
    await expect.poll(() => api.db.upload.count({ where: { workspaceId } })).toBe(1);
    sending.destroy();
    await expect.poll(() => api.db.upload.count({ where: { workspaceId } })).toBe(0);
  });

  test('one of several chunks is read whole, whatever its content type', async () => {
    const ann = await newPlanner(api);
    const body = csv('date,from,to,teu', '2026-03-02,CNSHA,NLRTM,1\n'.repeat(100_000));
    const response = await ann.person.fetch(`/api/workspaces/${ann.workspaceId}/uploads`, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json' },
    });
    await ann.person.mutate('importFile', { uploadId: (await response.json()).id });
    expect(await ann.history()).toEqual(['2026-03-02 CNSHA NLRTM 100000']);
  });

  test('a viewer, an outsider and a stranger cannot upload', async () => {
    const { person, workspaceId } = await newPlanner(api);
    const callers = [await api.join(person, 'VIEWER'), await api.signUp(), api.anonymous];
    const answers = await Promise.all(
      callers.map((caller) => caller.fetch(`/api/workspaces/${workspaceId}/uploads`, { method: 'POST', body: 'a' })),
    );
    expect(answers.map(({ status }) => status)).toEqual([403, 404, 401]);
  });

  test('they expire after a day', async () => {
    const ann = await newPlanner(api);
    const uploadId = await ann.upload('code\nNLRTM');
    await api.db.upload.update({ where: { id: uploadId }, data: { createdAt: new Date(Date.now() - 25 * 3_600_000) } });
    await expect(ann.person.mutate('importFile', { uploadId })).rejects.toThrow(/NOT_FOUND/);
    await forgetOldUploads(api.db);
    expect(await api.db.uploadChunk.count({ where: { uploadId } })).toBe(0);
  });
});
