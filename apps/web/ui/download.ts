import { announce } from './toasts';

function save(fileName: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function fileNameOf(response: Response): string {
  const header = response.headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(header)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/i.exec(header)?.[1] ?? 'export');
}

/** For a file that the server may refuse: a plain link would hide the reason. */
export async function downloadFrom(url: string): Promise<void> {
  const fail = (message: string): void =>
    announce({ payload: undefined, problems: [{ code: 'FAILED', message, path: [] }] });
  try {
    const response = await fetch(url);
    if (response.ok) save(fileNameOf(response), await response.blob());
    else fail((await response.json()).errors[0].message);
  } catch {
    fail('The download did not finish. Check your connection and try again.');
  }
}

function csvCell(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would take text that starts like this for a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** With a byte order mark, without which Excel misreads accents. */
export function downloadCsv(fileName: string, rows: (string | number | null)[][]): void {
  const lines = rows.map((row) => `${row.map(csvCell).join(',')}\r\n`);
  save(fileName, new Blob(['\ufeff', ...lines], { type: 'text/csv' }));
}
