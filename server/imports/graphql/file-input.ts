// What a preview and an import both take.
import type { CountTiming, DataTable, DemandOverlap } from '../../db/client.js';
import { CountTimingRef } from '../../inventory/graphql/refs.js';
import type { FileImport } from '../prepare.js';
import {
  type InputBuilder,
  type InputFields,
  type ReadingInput,
  readingFields,
  readOptionsOf,
} from './reading-input.js';
import { DataTableRef, DemandOverlapRef } from './refs.js';

export interface TableChoices extends ReadingInput {
  table?: DataTable | null;
  costTableId?: string | null;
  overlap?: DemandOverlap | null;
  replaceAll?: boolean | null;
  countTiming?: CountTiming | null;
  createPorts?: boolean | null;
  voyageTimes?: boolean | null;
  remembered?: boolean | null;
}

export const UPLOAD_DESCRIPTION = 'From `uploadFile`, or from `POST /api/workspaces/ID/uploads`.';

export const choiceFields = (t: InputBuilder): InputFields<TableChoices> => ({
  table: t.field({ type: DataTableRef, description: 'What the file holds. Guessed from its header unless given.' }),
  costTableId: t.id({ description: 'Where lane costs and port costs go.' }),
  ...readingFields(t),
  overlap: t.field({ type: DemandOverlapRef, description: 'For demand history. REPLACE_LANES unless given.' }),
  replaceAll: t.boolean({
    description:
      'For costs, weekly means and stock: removes the rows that the file does not have. For sailings: those of its services that begin on or after its first. For shipments: cancels the imported ones that are still due.',
  }),
  countTiming: t.field({ type: CountTimingRef, description: 'For stock: whether it includes the moves of its day.' }),
  createPorts: t.boolean({
    description: 'Makes a port of every unknown code. With false, only a known UN/LOCODE becomes one.',
  }),
  voyageTimes: t.boolean({
    description: 'For demand with a column of transit times: gives them to the pairs of ports that have none stated.',
  }),
  remembered: t.boolean({
    description:
      'Whether the columns, answers and filters of this layout’s last import apply. Unless given, they do only where the file has a question or a problem without them.',
  }),
});

export const fileFields = (t: InputBuilder): InputFields<TableChoices & { uploadId: string }> => ({
  uploadId: t.id({ required: true, description: UPLOAD_DESCRIPTION }),
  ...choiceFields(t),
});

export function fileImportOf(input: TableChoices): FileImport {
  const { table, costTableId, overlap, replaceAll, countTiming, createPorts, voyageTimes, remembered, strict } = input;
  return {
    table,
    costTableId,
    overlap,
    replaceAll,
    countTiming,
    createPorts,
    voyageTimes,
    remembered,
    strict,
    options: readOptionsOf(input),
  };
}
