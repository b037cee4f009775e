import { type ReactNode, useState } from 'react';
import { formatExact, parseNumber } from '@/format/numbers';
import classes from './plans.module.css';

interface QuantityInputProps {
  label: string;
  value: number | null;
  /** Marks a value that a planner has given. */
  marked?: boolean;
  /** Called with null for an emptied field. Resolves to whether the value was taken. */
  onCommit: (value: number | null) => Promise<boolean> | boolean;
}

/** A number in a table's cell. Enter or leaving commits it, and Escape takes it back. */
export function QuantityInput({ label, value, marked, onCommit }: QuantityInputProps): ReactNode {
  // Typed text shows until the value that it was typed over has changed.
  const [typed, setTyped] = useState<{ text: string; over: number | null; isSent?: boolean } | null>(null);
  if (typed?.isSent && typed.over !== value) setTyped(null);
  const isInvalid = typed !== null && typed.text.trim() !== '' && parseNumber(typed.text) === null;

  async function commit(): Promise<void> {
    if (!typed || typed.isSent || isInvalid) return;
    const number = parseNumber(typed.text);
    setTyped({ ...typed, over: value, isSent: true });
    if (number === value || !(await onCommit(number))) setTyped(null);
  }

  return (
    <input
      className={classes.quantity}
      aria-label={label}
      aria-invalid={isInvalid || undefined}
      data-marked={marked || undefined}
      inputMode="decimal"
      autoComplete="off"
      maxLength={20}
      value={typed?.text ?? (value === null ? '' : formatExact(value))}
      onFocus={(event) => event.currentTarget.select()}
      onChange={(event) => setTyped({ text: event.currentTarget.value, over: value })}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(null))}
    />
  );
}
