import { isoOfDay } from '../../../engine/history/days.js';
import { builder } from '../../graphql/builder.js';
import { previewFile } from '../import-data.js';
import type { FileOutcome } from '../prepare.js';
import { countsOf } from '../record.js';
import { fileFields, fileImportOf } from './file-input.js';
import { DataTableRef, requireUpload } from './refs.js';
import { refusedAsBadArgument, TableReadingRef } from './table-reading.js';

const ImportPreviewRef = builder.objectRef<FileOutcome>('ImportPreview').implement({
  description: 'How a file is read, and what importing it would do.',
  interfaces: [TableReadingRef],
  fields: (t) => ({
    table: t.expose('table', { type: DataTableRef, description: 'Where it would land.' }),
    added: t.int({ description: 'How many rows would be new.', resolve: (outcome) => countsOf(outcome).added }),
    changed: t.int({
      description: 'How many would get other values.',
      resolve: (outcome) => countsOf(outcome).changed,
    }),
    removed: t.int({ description: 'How many would be removed.', resolve: (outcome) => countsOf(outcome).removed }),
    newPorts: t.stringList({
      description: 'The codes that would become ports along the way.',
      resolve: ({ changeSet }) => changeSet.newPorts.map(({ code }) => code),
    }),
    isRemembered: t.exposeBoolean('isRemembered', {
      description: 'Whether choices from this layout’s last import apply.',
    }),
    transitColumn: t.int({
      nullable: true,
      description: 'Of demand: a column of transit times, which `voyageTimes` reads.',
      resolve: ({ transitColumn }) => transitColumn,
    }),
    firstDate: t.field({
      type: 'Date',
      nullable: true,
      description: 'Of demand history.',
      resolve: ({ load }) => load && isoOfDay(load.scope.firstDay),
    }),
    lastDate: t.field({
      type: 'Date',
      nullable: true,
      description: 'Of demand history.',
      resolve: ({ load }) => load && isoOfDay(load.scope.lastDay),
    }),
  }),
});

const PreviewInputRef = builder.inputType('ImportPreviewInput', {
  description: 'The same as `importFile` takes.',
  fields: fileFields,
});

builder.queryField('importPreview', (t) =>
  t.field({
    type: ImportPreviewRef,
    description: 'Reads a whole upload as `importFile` would, and changes nothing. It needs the planner role.',
    args: { input: t.arg({ type: PreviewInputRef, required: true, description: 'The file, and how to read it.' }) },
    extensions: { cost: 40_000 },
    async resolve(_, { input }, context) {
      const { upload } = await requireUpload(context, input.uploadId);
      return refusedAsBadArgument(() => previewFile(context.db, upload, fileImportOf(input)));
    },
  }),
);
