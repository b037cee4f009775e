// This thread's instance of kernels.as.ts, and the memory that it works on.
import { BINARY } from './generated/binary.js';

type Address = number;

interface Kernels {
  tightestEntry(
    matrix: Address,
    rowLength: number,
    columnPrices: Address,
    rows: Address,
    rowPrices: Address,
    rowCount: number,
    limit: number,
  ): number;
  drawNormals(
    out: Address,
    length: number,
    table: Address,
    mean: number,
    sd: number,
    firstPeriod: number,
    firstKey: number,
    secondKey: number,
  ): void;
  addToBoth(values: Address, length: number, sums: Address, otherSums: Address): void;
}

/** Kernels take their arrays in whole cache lines. */
export const LINE_BYTES = 64;

// 25 MiB: room for the largest network. Only the part that is written to takes up real memory.
const memory = new WebAssembly.Memory({ initial: 400, maximum: 400 });
const instance = new WebAssembly.Instance(new WebAssembly.Module(BINARY), { env: { memory } });

export const { tightestEntry, drawNormals, addToBoth } = instance.exports as unknown as Kernels;

interface ArrayKind<View> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

let reservedBytes = 0;

/** An array that kernels can reach, at its `byteOffset`. It is never freed, so reserve it once, as a module loads. */
export function reserve<View>(Kind: ArrayKind<View>, length: number): View {
  const view = new Kind(memory.buffer, reservedBytes, length);
  reservedBytes += Math.ceil((length * Kind.BYTES_PER_ELEMENT) / LINE_BYTES) * LINE_BYTES;
  return view;
}
