import { graphql, type ResultOf, type VariablesOf } from '@/graphql/graphql';

export const PREVIEW = graphql(`
  query ImportPreview($input: ImportPreviewInput!) {
    importPreview(input: $input) {
      table canImport encoding separator sheet sheets headerRow headers acrossColumns
      sampleRows { row cells }
      fields { key label required column }
      questions { key text options { value label } }
      problems { row column header message }
      problemCount warnings rowCount readHeaders readRows added changed removed newPorts totalTeu firstDate lastDate
    }
  }
`);

export type Preview = ResultOf<typeof PREVIEW>['importPreview'];
export type Question = Preview['questions'][number];

/** How the user wants the file read, where that differs from the guess. */
export type Reading = Omit<VariablesOf<typeof PREVIEW>['input'], 'uploadId' | 'columns' | 'answers'> & {
  /** By field. Null leaves the field out. */
  columns: Record<string, number | null>;
  answers: Record<string, string>;
};

export function inputOf(
  uploadId: string,
  { columns, answers, ...rest }: Reading,
): VariablesOf<typeof PREVIEW>['input'] {
  return {
    uploadId,
    ...rest,
    columns: Object.entries(columns).map(([field, column]) => ({ field, column })),
    answers: Object.entries(answers).map(([key, value]) => ({ key, value })),
  };
}

/** As a spreadsheet names it: A, B, … Z, AA. */
export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function withChoices(preview: Preview, { table, columns, answers }: Reading): Preview {
  const fields = preview.fields.map((field) =>
    field.key in columns ? { ...field, column: columns[field.key] } : field,
  );
  return { ...preview, fields, table: table ?? preview.table, sheet: answers.sheet ?? preview.sheet };
}
