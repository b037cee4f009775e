// Columns that several tables share.
import type { GridColumn, GridRow } from '@/grid/columns';

type Route = GridRow & Record<'from' | 'to', string> & Record<'fromName' | 'toName', string | null>;
type AtPort = GridRow & { port: string; portName: string | null };

const CODE = { width: 100, input: 'once', required: true, sortable: true, hint: 'A port’s code or alias.' } as const;
const NAME = { header: 'Name', width: 130, dimmed: true } as const;

export const routeName = ({ from, to }: Route): string => `${from} → ${to}`;

export function routeColumns<Row extends Route>(sortable = true): GridColumn<Row>[] {
  return [
    { ...CODE, key: 'from', header: 'From', sortable },
    { ...NAME, key: 'fromName' },
    { ...CODE, key: 'to', header: 'To', sortable },
    { ...NAME, key: 'toName' },
  ];
}

export function portColumns<Row extends AtPort>(): GridColumn<Row>[] {
  return [
    { ...CODE, key: 'port', header: 'Port' },
    { ...NAME, key: 'portName', width: 170 },
  ];
}

export const EQUIPMENT_COLUMN = {
  key: 'equipment',
  header: 'Equipment',
  width: 115,
  input: 'once',
  sortable: true,
  blank: 'any',
  hint: 'Such as 40HC. Without one, the quantity is in TEU.',
} as const;

export const EDITABLE_NUMBER = { numeric: true, input: 'always', sortable: true } as const;

/** What a quantity counts, for a column beside it. */
export function withUnit<Node extends { equipment: string | null }>(node: Node): Node & { unit: string } {
  return { ...node, unit: node.equipment ? 'boxes' : 'TEU' };
}

export const UNIT_COLUMN = { key: 'unit', header: 'Unit', width: 80, dimmed: true } as const;
