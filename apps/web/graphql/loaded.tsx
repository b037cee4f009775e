import type { ReactNode } from 'react';
import type { UseQueryResponse } from 'urql';
import { Failure, Loading, NotFound } from '@/ui/states';
import { hasErrorCode } from './provider';
import { describeError } from './use-mutate';

interface LoadedProps<Data, Subject> {
  query: readonly [Pick<UseQueryResponse<Data>[0], 'data' | 'error'>, () => void];
  /** The part of the answer that the page is about. Where it is missing, the page says that there is no such `what`. */
  pick: (data: Data) => Subject | null | undefined;
  what?: string;
  /** What shows until the answer comes. */
  placeholder?: ReactNode;
  children: (subject: Subject) => ReactNode;
}

/** The loading, failed and not-found states of a query, so that its page need only draw the answer. */
export function Loaded<Data, Subject>({
  query,
  pick,
  what = 'page',
  placeholder = <Loading />,
  children,
}: LoadedProps<Data, Subject>): ReactNode {
  const [{ data, error }, retry] = query;
  const subject = data ? pick(data) : undefined;
  if (subject !== null && subject !== undefined) return children(subject);
  if (hasErrorCode(error, 'NOT_FOUND') || (data && !error)) return <NotFound what={what} />;
  if (!error || hasErrorCode(error, 'UNAUTHENTICATED')) return placeholder;
  return <Failure message={describeError(error)} onRetry={() => retry()} />;
}
