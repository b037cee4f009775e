import type { ReactNode } from 'react';
import { formatNumber, withSign } from '@/format/numbers';

interface ChangeProps {
  by: number;
  format?: (size: number) => string;
  /** A cost is better when it falls. Other figures are neither better nor worse, and get no colour. */
  isCost?: boolean;
}

export function Change({ by, format = formatNumber, isCost }: ChangeProps): ReactNode {
  const text = withSign(by, format);
  if (text === format(0)) return <span style={{ color: 'var(--mantine-color-dimmed)' }}>{text}</span>;
  return <span style={{ color: isCost ? `var(--tare-${by < 0 ? 'better' : 'worse'})` : undefined }}>{text}</span>;
}
