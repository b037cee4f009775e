import { builder } from '../../graphql/builder.js';
import { readingFields } from '../../imports/graphql/reading-input.js';

const DateOrderRef = builder.enumType('TableDateOrder', {
  description: 'How a table writes a date such as 02/03/2026.',
  values: {
    DAY_FIRST: { value: 'dmy', description: 'Day, month, year.' },
    MONTH_FIRST: { value: 'mdy', description: 'Month, day, year.' },
    YEAR_FIRST: { value: 'ymd', description: 'Year, month, day.' },
  } as const,
});

const DecimalMarkRef = builder.enumType('TableDecimalMark', {
  description: 'How a table writes fractions.',
  values: {
    POINT: { value: 'point', description: 'As in 1,234.5.' },
    COMMA: { value: 'comma', description: 'As in 1.234,5.' },
  } as const,
});

export const TableInputRef = builder.inputType('TableInput', {
  description: 'A table of at most 10 MB, as pasted text or an uploaded file. Its columns are found by their headers.',
  fields: (t) => ({
    text: t.string({ description: 'Cells copied from a spreadsheet, or CSV.' }),
    uploadId: t.id({ description: 'A CSV, TSV or XLSX file, in place of `text`.' }),
    dateOrder: t.field({ type: DateOrderRef, description: 'Needed only where the table leaves it open.' }),
    decimalMark: t.field({ type: DecimalMarkRef, description: 'Needed only where the table leaves it open.' }),
    ...readingFields(t),
    remembered: t.boolean({ description: 'As for `importFile`, with which it shares the workspace’s layouts.' }),
  }),
});
