import type { Progress } from '../../../engine/results.js';
import { figure } from './text.js';

export type PhaseNames = Record<Progress['phase'], string>;

const PHASES: PhaseNames = {
  preparing: 'Preparing',
  searching: 'Searching',
  evaluating: 'Simulating',
};

export interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

/** One line that rewrites itself on a terminal. A log gets a line every few seconds instead. */
export function progressLine(names: Partial<PhaseNames> = {}): ProgressLine {
  const { stderr } = process;
  const pause = stderr.isTTY ? 100 : 3_000;
  let shownAt = Date.now();
  let cost = '';
  const clear = (): void => {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
  return {
    clear,
    update({ phase, fraction, point }) {
      if (point) cost = `, cost ${figure(point.cost)}`;
      if (Date.now() - shownAt < pause) return;
      shownAt = Date.now();
      clear();
      stderr.write(
        `${names[phase] ?? PHASES[phase]}… ${Math.floor(100 * fraction)}%${cost}${stderr.isTTY ? '' : '\n'}`,
      );
    },
  };
}
