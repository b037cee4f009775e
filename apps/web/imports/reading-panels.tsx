import type { ReactNode } from 'react';
import { countOf } from '@/format/numbers';
import { Columns } from './columns';
import { Findings } from './findings';
import { type ChoiceProps, columnLetter, type Filter, type TableReading } from './preview-query';
import { Questions } from './questions';
import { RowGroups } from './row-groups';

const questionOf = ({ column, value }: Filter): string => `rows:${columnLetter(column)}:${value}`;

/** What an import and a plan's paste both show of a table, and let the user correct. */
export function ReadingPanels({ preview, choices, onChange }: ChoiceProps): ReactNode {
  const { answers, columns, filters } = choices;
  const filtersBut = (key: string): Filter[] => filters.filter((each) => questionOf(each) !== key);

  // A tick and an answer about one value are the same choice, so that each shows the other.
  function filter(added: Filter): void {
    const key = questionOf(added);
    const isAsked = key in answers || preview.questions.some((question) => question.key === key);
    onChange({
      filters: [...filtersBut(key), added],
      answers: isAsked ? { ...answers, [key]: added.counts ? 'count' : 'leaveOut' } : answers,
    });
  }

  return (
    <>
      <Questions
        questions={preview.questions}
        answers={answers}
        onAnswer={(key, value) => onChange({ answers: { ...answers, [key]: value }, filters: filtersBut(key) })}
      />
      <Findings preview={preview} />
      <Columns preview={preview} onChange={(changed) => onChange({ columns: { ...columns, ...changed } })} />
      <RowGroups preview={preview} onFilter={filter} />
    </>
  );
}

export const whatIsOpen = ({ questions, problemCount }: TableReading): string =>
  questions.length > 0
    ? `Answer ${countOf(questions.length, 'question')} first.`
    : `${countOf(problemCount, 'problem')} to mend first.`;
