// The engine names a bad input by its option. A user knows it as a file or a flag.
import { InputError, type InputProblem } from '../../../engine/input-error.js';

/** The file that each option was read from. Whatever is neither one of these nor a flag lies in the scenario. */
export interface Files {
  scenario: string;
  [option: string]: string | undefined;
}

const FLAGS = new Set([
  'periods',
  'periodDays',
  'warmup',
  'replications',
  'seed',
  'gradient',
  'trace',
  'thresholds',
  'date',
  'fleet',
  'ownershipCost',
  'minimumLot',
  'tolerance',
]);

const within = (file: string, place: string): string => (place ? `${file}: ${place}` : file);

function placeFor({ path, place, cause }: InputProblem, files: Files, filesOfPool?: (pool: number) => Files): string {
  const option = String(path[0]);
  if (option === 'pools' && filesOfPool) {
    if (path.length === 1) return 'The scenarios';
    return placeFor(
      { path: path.slice(2), place: place.replace(/^pools\[\d+\]\.?/, ''), cause },
      filesOfPool(path[1] as number),
    );
  }
  if (option === 'substitutions') return '--substitute';
  const rest = place.slice(option.length).replace(/^\./, '');
  const file = files[option];
  if (file !== undefined) return within(file, rest);
  if (!FLAGS.has(option)) return within(files.scenario, place);
  return `--${option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} ${rest.toUpperCase()}`.trim();
}

async function relocating<Result>(
  work: () => Result | Promise<Result>,
  placeOf: (problem: InputProblem) => string,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, place: placeOf(problem) })));
  }
}

/** Runs `work`, and puts the file's name before the place of each problem that it throws. */
export function inFile<Result>(file: string, work: () => Result | Promise<Result>): Promise<Result> {
  return relocating(work, ({ place }) => within(file, place));
}

/** Runs the engine, and names the file or flag behind each problem that it throws. */
export function fromFiles<Result>(
  files: Files,
  work: () => Result | Promise<Result>,
  filesOfPool?: (pool: number) => Files,
): Promise<Result> {
  return relocating(work, (problem) => placeFor(problem, files, filesOfPool));
}
