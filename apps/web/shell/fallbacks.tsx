'use client';

import type { ReactNode } from 'react';
import { Failure, NotFound } from '@/ui/states';

export function UnknownPage(): ReactNode {
  return (
    <main>
      <NotFound what="page" />
    </main>
  );
}

export function BrokenPage(): ReactNode {
  return (
    <Failure
      message="Something went wrong in this page. What you saved is safe."
      onRetry={() => window.location.reload()}
    />
  );
}
