import { type UseFormReturnType, useForm } from '@mantine/form';
import { type FormEventHandler, useState } from 'react';
import { asSentence } from '@/format/text';
import type { Problem } from '@/graphql/use-mutate';

export interface ApiForm<Values extends object> {
  form: UseFormReturnType<Values>;
  /** Problems that belong to no field of the form. */
  general: string[];
  busy: boolean;
  onSubmit: FormEventHandler<HTMLFormElement>;
}

/** The form's field that a problem's path leads to, if there is one. The form may leave out the path's first steps. */
function fieldAt(values: object, path: readonly string[]): string | undefined {
  for (let start = 0; start < path.length; start++) {
    let value: unknown = values;
    let end = start;
    for (; end < path.length && typeof value === 'object' && value !== null && path[end] in value; end++) {
      value = (value as Record<string, unknown>)[path[end]];
    }
    if (end > start) return path.slice(start, end).join('.');
  }
  return undefined;
}

/** Beside its field, a message need not spell out the path to it. */
export function withoutPath(message: string): string {
  return asSentence(message.replace(/^[a-z]\w*(\.\w+|\[\d+\])+: /, ''));
}

/** A form that the server validates: each problem that `submit` resolves to shows at its field. */
export function useApiForm<Values extends object>(
  initialValues: Values,
  submit: (values: Values) => Promise<readonly Problem[]>,
): ApiForm<Values> {
  const form = useForm<Values>({ initialValues });
  const [general, setGeneral] = useState<string[]>([]);
  const [busy, setBusy] = useState(false);

  const onSubmit: FormEventHandler<HTMLFormElement> = async (event) => {
    event.preventDefault();
    // A dialog's form is a child of the page's form in React, though not in the document.
    event.stopPropagation();
    if (busy) return;
    const element = event.currentTarget;
    setBusy(true);
    const values = form.getValues();
    const problems = await submit(values);
    setBusy(false);
    const inputOf = (field?: string): HTMLElement | null =>
      field ? element.querySelector(`[data-path="${CSS.escape(field)}"]`) : null;
    const placed = problems.map(({ path, message }) => ({ field: fieldAt(values, path), message }));
    const atFields = placed.filter(({ field }) => inputOf(field));
    form.setErrors(Object.fromEntries(atFields.map(({ field, message }) => [field, withoutPath(message)])));
    setGeneral(placed.filter(({ field }) => !inputOf(field)).map(({ message }) => message));
    inputOf(atFields[0]?.field)?.focus();
  };
  return { form, general, busy, onSubmit };
}

export function problemAt(field: string, message: string): Problem {
  return { code: 'INVALID', message, path: field.split('.') };
}
