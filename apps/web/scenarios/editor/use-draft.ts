import { useEffect, useSyncExternalStore } from 'react';
import type { Revision } from '../context';
import type { Values } from './values';

/** Unsaved edits, with the revision that they started from. */
export interface Draft {
  base: Revision;
  values: Values;
}

/** Drafts outlive the editor, so that a look at another page loses nothing. */
const drafts = new Map<string, Draft>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function warnOfDrafts(event: BeforeUnloadEvent): void {
  if (drafts.size > 0) event.preventDefault();
}

export function keptDraft(scenarioId: string): Draft | undefined {
  return drafts.get(scenarioId);
}

export function useHasDraft(scenarioId: string): boolean {
  return useSyncExternalStore(subscribe, () => drafts.has(scenarioId));
}

/** Null where there is nothing unsaved. */
export function useKeepDraft(scenarioId: string, draft: Draft | null): void {
  useEffect(() => {
    if (draft) drafts.set(scenarioId, draft);
    else drafts.delete(scenarioId);
    for (const listener of listeners) listener();
    window.addEventListener('beforeunload', warnOfDrafts);
  }, [scenarioId, draft]);
}
