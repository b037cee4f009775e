import { workbook } from '../../../support/workbooks.js';
import { DataClient } from '../../imports/data-client.js';
import type { Subject } from '../entry.js';

export default {
  async prepare({ owner, secret, ids }) {
    const data = new DataClient(owner);
    const sheet = [
      ['Code', 'TEU factor', 'Note'],
      ['SPARE', 1, secret],
    ];
    ids.workbookUpload = await data.upload(await workbook({ [secret.slice(0, 30)]: sheet }), secret);
    ids.pasteUpload = await data.upload(`Port,Stock,Note\nA,1,${secret}\n`, secret);
    await owner.mutate('importFile', { uploadId: ids.workbookUpload, remembered: true });
  },

  entries: {
    'Query.uploadSheets': { needs: 'PLANNER', args: ({ ids }) => ({ uploadId: ids.workbookUpload }) },
    'Mutation.importSheets': { needs: 'PLANNER', args: ({ ids }) => ({ input: { uploadId: ids.workbookUpload } }) },
    'Query.planTablePreview': {
      needs: 'PLANNER',
      onScenario: true,
      args: ({ ids }) => ({ scenarioId: ids.scenario, kind: 'STOCK', table: { uploadId: ids.pasteUpload } }),
    },
  },
} satisfies Subject;
