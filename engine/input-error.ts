export type InputPath = (string | number)[];

/** One thing wrong with an input: where it is, and why. */
export interface InputProblem {
  /** Keys and zero-based indexes from the top of the input, such as `['lanes', 3, 'cost']`. */
  path: InputPath;
  /** The same place for people, such as `lanes[3].cost (NLRTM → CNSHA)`. */
  place: string;
  cause: string;
}

export const MOST_PROBLEMS_REPORTED = 50;

/** Input that Tare refuses. Its message is fit to show to a user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: InputProblem[];

  constructor(problems: InputProblem[]) {
    const reported = problems.slice(0, MOST_PROBLEMS_REPORTED);
    super(reported.map(({ place, cause }) => (place ? `${place}: ${cause}` : cause)).join('\n'));
    this.problems = reported;
  }
}

export function problemAt(path: InputPath, cause: string, subject?: string): InputProblem {
  const place = path.map((key, depth) => (typeof key === 'number' ? `[${key}]` : depth ? `.${key}` : key)).join('');
  return { path, place: subject ? `${place} (${subject})` : place, cause };
}

export function refuseIfAny(problems: InputProblem[]): void {
  if (problems.length > 0) throw new InputError(problems);
}
