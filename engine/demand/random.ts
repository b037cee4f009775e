// Random numbers by counter: a draw is a hash of the period under its flow's two keys, and the keys come from
// seedrandom. No generator holds state, so a flow's draws do not depend on other flows, row order or threads.
import seedrandom from 'seedrandom';

const GOLDEN_RATIO_BITS = 0x9e3779b9;

/** A keyed permutation of 32-bit integers. */
export function scramble(bits: number, firstKey: number, secondKey: number): number {
  let mixed = (bits + firstKey) | 0;
  mixed = Math.imul(mixed ^ (mixed >>> 17), 0xed5ad4bb) ^ secondKey;
  mixed = Math.imul(mixed ^ (mixed >>> 11), 0xac4c1b51);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x31848bab);
  return mixed ^ (mixed >>> 14);
}

export function bitsAt(counter: number, firstKey: number, secondKey: number): number {
  return scramble(Math.imul(counter, GOLDEN_RATIO_BITS), firstKey, secondKey);
}

/** Further bits for a draw that needs more than its first 32. Each `use` gives an unrelated sequence. */
export function moreBits(bits: number, use: number): number {
  return scramble(bits, GOLDEN_RATIO_BITS | 0, use);
}

/** Strictly between 0 and 1. */
export function toUniform(bits: number): number {
  return ((bits >>> 0) + 0.5) / 2 ** 32;
}

/** Which demand is drawn. Reported costs and each stage of a search have their own `purpose`, so none sees another's. */
export interface StreamId {
  seed: string;
  purpose: 'report' | 'explore' | 'refine' | 'select' | 'pilot';
  replication: number;
}

export function streamKeys({ seed, purpose, replication }: StreamId, subject: string, count: number): Int32Array {
  const generator = seedrandom.alea(JSON.stringify([seed, purpose, replication, subject]));
  return Int32Array.from({ length: count }, () => generator.int32());
}
