// A workbook's sheets in one go.
import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { Refusal } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation } from '../../graphql/mutation.js';
import { importSheets, listSheets, MOST_SHEETS, type SheetGuess } from '../sheets.js';
import { choiceFields, fileImportOf, UPLOAD_DESCRIPTION } from './file-input.js';
import { DataTableRef, ImportRef, loadImport, requireUpload } from './refs.js';

const UploadSheetRef = builder.objectRef<SheetGuess>('UploadSheet').implement({
  description: 'A visible sheet of a workbook.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'To preview it, give this as the answer `sheet`.' }),
    table: t.expose('table', {
      type: DataTableRef,
      nullable: true,
      description: 'Null where it holds no table that Tare knows.',
    }),
  }),
});

builder.queryField('uploadSheets', (t) =>
  t.field({
    type: [UploadSheetRef],
    description: `The first ${MOST_SHEETS} visible sheets of an upload, with what each holds. Empty for any file but a workbook. It needs the planner role.`,
    args: { uploadId: t.arg.id({ required: true, description: UPLOAD_DESCRIPTION }) },
    extensions: { cost: 40_000 },
    resolve: async (_, { uploadId }, context) =>
      listSheets(context.db, (await requireUpload(context, uploadId)).upload),
  }),
);

const SheetInputRef = builder.inputType('ImportSheetInput', {
  description: 'One sheet, and how to read it.',
  fields: (t) => ({ sheet: t.string({ required: true, description: 'Its name.' }), ...choiceFields(t) }),
});

defineMutation('importSheets', {
  description:
    'Imports several sheets of a workbook, all or none. Each becomes an import that can be undone on its own.',
  input: (t) => ({
    uploadId: t.id({ required: true, description: UPLOAD_DESCRIPTION }),
    sheets: t.field({
      type: [SheetInputRef],
      description: `At most ${MOST_SHEETS}. Unless given: every sheet that holds a known table, if no two hold the same.`,
    }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: { imports: { type: [ImportRef], description: 'What landed, in that order: ports before what needs them.' } },
  authorize: (context, { uploadId }) => requireUpload(context, uploadId),
  async resolve({ member, upload }, { sheets, idempotencyKey }, context) {
    if (sheets && (sheets.length === 0 || sheets.length > MOST_SHEETS))
      throw new Refusal('LIMIT_EXCEEDED', ['sheets'], `Give from 1 to ${MOST_SHEETS} sheets.`);
    const requests = sheets?.map((input, index) => {
      try {
        const request = fileImportOf(input);
        return { ...request, options: { ...request.options, sheet: input.sheet } };
      } catch (error) {
        throw error instanceof Refusal
          ? new Refusal(error.code, ['sheets', index, ...error.path], error.message)
          : error;
      }
    });
    const ids = await importSheets(context.db, member, upload, { requests, idempotencyKey });
    const imports = await Promise.all(ids.map((id) => loadImport(context, id)));
    return { imports: imports.filter((each) => each !== null) };
  },
});
