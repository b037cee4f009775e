import { TABLE_LIMITS } from './limits.js';
import type { Question, TableProblem } from './types.js';

const ROWS_NAMED = 5;

/** What reading a file has to say about it. */
export class Findings {
  readonly problems: TableProblem[] = [];
  problemCount = 0;
  readonly questions: Question[] = [];
  private assumes = false;
  private readonly notes = new Set<string>();
  private readonly rowNotes = new Map<string, { lines: number[]; count: number }>();

  refuse(cause: string, place: Partial<Omit<TableProblem, 'cause'>> = {}): void {
    if (++this.problemCount > TABLE_LIMITS.listedProblems) return;
    this.problems.push({ row: null, column: null, header: null, ...place, cause });
  }

  ask(question: Question): void {
    if (!this.questions.some(({ key }) => key === question.key)) this.questions.push(question);
  }

  warn(text: string): void {
    this.notes.add(text);
  }

  /** One warning for all the rows that share it. */
  warnOfRow(line: number, text: string): void {
    const note = this.rowNotes.get(text) ?? { lines: [], count: 0 };
    this.rowNotes.set(text, note);
    if (note.count++ < ROWS_NAMED && note.lines.at(-1) !== line) note.lines.push(line);
  }

  get warnings(): string[] {
    const ofRows = [...this.rowNotes].map(([text, { lines, count }]) => {
      const more = count > ROWS_NAMED ? ` and ${(count - ROWS_NAMED).toLocaleString('en-US')} more` : '';
      return `${lines.length === 1 && !more ? 'Row' : 'Rows'} ${lines.join(', ')}${more}: ${text}`;
    });
    return [...this.notes, ...ofRows];
  }

  /** Lets the assumed answers stand, each with a warning. */
  assume(): void {
    this.assumes = true;
    for (const { text, options, assumed } of this.questions) {
      const answer = options.find(({ value }) => value === assumed);
      if (answer) this.warn(`${text} No answer was given, so Tare took this one: ${answer.label}.`);
    }
  }

  /** The questions that stop the file. */
  get openQuestions(): Question[] {
    return this.questions.filter(({ assumed }) => !this.assumes || assumed === undefined);
  }

  get isClean(): boolean {
    return this.problemCount === 0 && this.openQuestions.length === 0;
  }

  add(other: Findings): void {
    for (const { cause, ...place } of other.problems) this.refuse(cause, place);
    this.problemCount += other.problemCount - other.problems.length;
    for (const question of other.questions) this.ask(question);
    for (const warning of other.warnings) this.warn(warning);
  }
}
