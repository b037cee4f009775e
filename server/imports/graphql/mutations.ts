import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { requireRole } from '../../access/roles.js';
import { notFound, Refusal } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import {
  CREATE_PORTS_DESCRIPTION,
  EQUIPMENT_DESCRIPTION,
  ROWS_DESCRIPTION,
  routeInput,
} from '../../network/graphql/edits.js';
import { importFile, pushDemand, pushVesselSchedules } from '../import-data.js';
import { undoImport } from '../undo.js';
import { storeUpload, UPLOAD_HOURS } from '../uploads.js';
import { fileFields, fileImportOf } from './file-input.js';
import { DemandOverlapRef, ImportRef, loadImport, requireUpload } from './refs.js';

function contentOf({ text, base64 }: { text?: string | null; base64?: string | null }): Buffer {
  if ((typeof text === 'string') === (typeof base64 === 'string'))
    throw new Refusal('INVALID', ['text'], 'Give either `text` or `base64`.');
  if (typeof text === 'string') return Buffer.from(text);
  if (/[^\w\s+/=-]/.test(base64 ?? '')) throw new Refusal('INVALID', ['base64'], 'This is not base64.');
  return Buffer.from(base64 ?? '', 'base64');
}

defineMutation('uploadFile', {
  description: `Stores a small file or pasted text for ${UPLOAD_HOURS} hours, to preview and import. Send a large one as the body of \`POST /api/workspaces/ID/uploads?name=FILE\`.`,
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ required: true, description: 'The file’s name, for the list of imports.' }),
    text: t.string({ description: 'A table as text.' }),
    base64: t.string({ description: 'A file’s bytes, in place of `text`.' }),
  }),
  output: { uploadId: { type: 'ID', description: 'For `importPreview` and `importFile`.' } },
  authorize: workspaceRole('PLANNER'),
  resolve: async ({ workspaceId }, input, { db }) => ({
    uploadId: (await storeUpload(db, workspaceId, input.name, [contentOf(input)])).id,
  }),
});

const IMPORTED = { import: { type: ImportRef, description: 'What landed.' } } as const;

defineMutation('importFile', {
  description: 'Imports an upload, whole or not at all. Each error names its row and column.',
  input: (t) => ({ ...fileFields(t), idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }) }),
  output: IMPORTED,
  authorize: (context, { uploadId }) => requireUpload(context, uploadId),
  async resolve({ member, upload }, input, context) {
    const request = { ...fileImportOf(input), idempotencyKey: input.idempotencyKey };
    return { import: await loadImport(context, await importFile(context.db, member, upload, request)) };
  },
});

const BookingInputRef = builder.inputType('BookingInput', {
  description: 'Laden demand on one day. Rows of one request with the same day, ports and equipment add up.',
  fields: (t) => ({
    date: t.field({ type: 'Date', required: true, description: 'When the boxes leave.' }),
    ...routeInput(t),
    equipment: t.string({ description: EQUIPMENT_DESCRIPTION }),
    quantity: t.float({ required: true, description: 'Boxes of the equipment type, or TEU where there is none.' }),
  }),
});

defineMutation('loadDemand', {
  description: 'Loads rows into the demand history, as one import.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ description: 'For the list of imports.' }),
    rows: t.field({ type: [BookingInputRef], required: true, description: ROWS_DESCRIPTION }),
    overlap: t.field({
      type: DemandOverlapRef,
      description: 'REPLACE_DAYS unless given. To send bookings one by one, use ADD with an idempotency key.',
    }),
    createPorts: t.boolean({ description: CREATE_PORTS_DESCRIPTION }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: IMPORTED,
  authorize: workspaceRole('PLANNER'),
  resolve: async (member, input, context) => ({
    import: await loadImport(context, await pushDemand(context.db, member, input)),
  }),
});

defineMutation('loadVesselSchedules', {
  description:
    'Loads dated sailings from DCSA’s Operational Vessel Schedules 3.0, as one import. A sailing that is already there is brought up to date.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ description: 'For the list of imports.' }),
    schedules: t.field({
      type: 'JSON',
      required: true,
      description: 'What `GET /v3/service-schedules` answers, as JSON or as its text.',
    }),
    createPorts: t.boolean({
      description: 'Makes a port of every unknown code. With false, only a known UN/LOCODE becomes one.',
    }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: IMPORTED,
  authorize: workspaceRole('PLANNER'),
  resolve: async (member, input, context) => ({
    import: await loadImport(context, await pushVesselSchedules(context.db, member, input)),
  }),
});

defineMutation('undoImport', {
  description: 'Takes an import back, and restores what it replaced. Rows that have been edited since stay as edited.',
  input: (t) => ({ importId: t.id({ required: true, description: 'The import.' }) }),
  output: {
    import: { type: ImportRef, description: 'The import, now undone.' },
    warnings: { type: ['String'], description: 'What stayed.' },
  },
  async authorize(context, { importId }) {
    const { workspaceId } = (await loadImport(context, importId)) ?? notFound('import');
    return requireRole(context.caller, workspaceId, 'PLANNER');
  },
  async resolve(member, { importId }, context) {
    const warnings = await undoImport(context.db, member, importId);
    context.loaders.clear();
    return { import: await loadImport(context, importId), warnings };
  },
});
