import { type ReactNode, useEffect, useState } from 'react';
import { formatMoment, formatRelative } from '@/format/dates';

/** "5 minutes ago", kept current, with the exact time on hover. */
export function Time({ value }: { value: string }): ReactNode {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), 30_000);
    return () => clearInterval(timer);
  }, []);
  return (
    <time dateTime={value} title={formatMoment(value)} style={{ whiteSpace: 'nowrap' }}>
      {formatRelative(value, Date.now())}
    </time>
  );
}
