import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type ChoiceProps, withAnswer } from './preview-query';

/** The day of a count whose rows have none, or the day for which rates are wanted. Nothing for any other table. */
export function DateChoice({ preview: { fields, readHeaders, readRows }, choices, onChange }: ChoiceProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const has = (...keys: string[]): boolean => fields.some(({ key, column }) => keys.includes(key) && column !== null);
  const isCount = fields.some(({ key }) => key === 'asOf') && (has('container') || !has('asOf', 'week', 'month'));
  if (!isCount && !has('validFrom', 'validTo')) return null;
  const { asOf } = choices.answers;
  const stated = isCount ? readRows[0]?.[readHeaders.indexOf('As of')] : '';
  return (
    <TextInput
      type="date"
      label={isCount ? 'Counted on' : 'Rates in force on'}
      description={
        asOf
          ? undefined
          : stated
            ? 'As the file says.'
            : isCount
              ? 'The file gives no date. Without one, it is a count of now.'
              : 'Today, unless you give another day.'
      }
      value={typed ?? asOf ?? stated ?? ''}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        // A year that is still being typed is no date yet.
        if (value === '' || /^(?:19[7-9]|20\d)\d-/.test(value)) onChange(withAnswer(choices, 'asOf', value));
      }}
    />
  );
}
