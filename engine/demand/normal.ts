/**
 * Normal draws by inversion, from a table. Of 32 random bits one is the sign and the rest are the chance of the tail
 * beyond z. Each doubling of that chance has 128 straight pieces, which keeps z within 1e-5 out to its end at ±6.2.
 */
import { reserve } from '../simd/kernels.js';
import { normalDensity, normalTail } from './special-functions.js';

const CELLS_PER_DOUBLING = 128;
const CELLS = 31 * CELLS_PER_DOUBLING;
const STEPS_PER_CELL = 2 ** 16;

/** For each cell, z at its start and the change in z a step. The cell after the last is z = 0. */
const table = reserve(Float32Array, 2 * (CELLS + 1));
export const NORMAL_TABLE_ADDRESS = table.byteOffset;

// From the middle outward. Each z is so near the last that one third-order step finds it, and the slow exact tail
// is needed only now and then, to keep errors from adding up.
for (let cell = CELLS - 1, z = 0, lastChance = 0.5; cell >= 0; cell--) {
  const chance = 2 ** (Math.floor(cell / CELLS_PER_DOUBLING) - 32) * (1 + ((cell / CELLS_PER_DOUBLING) % 1));
  const move = ((cell % 32 === 0 ? normalTail(z) : lastChance) - chance) / normalDensity(z);
  const next = z + move * (1 + move * (z / 2 + (move * (1 + 2 * z * z)) / 6));
  table[2 * cell] = next;
  table[2 * cell + 1] = (z - next) / STEPS_PER_CELL;
  z = next;
  lastChance = chance;
}

export function standardNormal(bits: number): number {
  const tail = (bits & 0x7fffffff) | 1;
  const leadingZeros = Math.clz32(tail);
  const aligned = tail << leadingZeros;
  const cell = (31 - leadingZeros) * CELLS_PER_DOUBLING + ((aligned >>> 24) & 127);
  return ((bits >> 31) | 1) * (table[2 * cell] + table[2 * cell + 1] * ((aligned >>> 8) & 0xffff));
}
