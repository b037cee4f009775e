import { useSearchParams } from 'next/navigation';
import { useCallback } from 'react';

/** State kept in the address, so that a link shows a colleague the same view. */
export function useUrlState(key: string, fallback = ''): [string, (value: string | null) => void] {
  const value = useSearchParams().get(key) ?? fallback;
  const setValue = useCallback(
    (next: string | null) => {
      const url = new URL(window.location.href);
      if (next === null || next === fallback) url.searchParams.delete(key);
      else url.searchParams.set(key, next);
      window.history.replaceState(null, '', url);
    },
    [key, fallback],
  );
  return [value, setValue];
}
