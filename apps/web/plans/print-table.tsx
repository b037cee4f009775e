import type { ReactNode } from 'react';

export type PrintColumn<Row> = [header: string, cell: (row: Row) => string, numeric?: true];

export function PrintTable<Row>({
  title,
  note,
  rows,
  columns,
}: {
  title: string;
  note?: string;
  rows: Row[];
  columns: PrintColumn<Row>[];
}): ReactNode {
  if (rows.length === 0) return null;
  return (
    <>
      <h2>{title}</h2>
      {note && <p>{note}</p>}
      <table>
        <thead>
          <tr>
            {columns.map(([header, , numeric]) => (
              <th key={header} data-numeric={numeric}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={JSON.stringify(row)}>
              {columns.map(([header, cell, numeric]) => (
                <td key={header} data-numeric={numeric}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
