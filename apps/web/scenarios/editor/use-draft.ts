import { useEffect, useSyncExternalStore } from 'react';
import { useWorkspace } from '@/workspace/context';
import type { Revision } from '../context';
import type { Values } from './values';

/** Unsaved edits, with the revision that they started from. */
export interface Draft {
  base: Revision;
  values: Values;
}

/** Drafts outlive the editor, so that neither a look at another page nor a reload loses anything. */
const drafts = new Map<string, Draft | null>();
const listeners = new Set<() => void>();

/** The number rises whenever `Draft` changes its shape. */
const useDraftKey = (scenarioId: string): string => `tare.draft.1 ${useWorkspace().viewer.id} ${scenarioId}`;

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function warnOfDrafts(event: BeforeUnloadEvent): void {
  if ([...drafts.values()].some(Boolean)) event.preventDefault();
}

function readDraft(key: string): Draft | null {
  if (!drafts.has(key)) {
    try {
      drafts.set(key, JSON.parse(localStorage.getItem(key) ?? 'null'));
    } catch {
      drafts.set(key, null);
    }
  }
  return drafts.get(key) ?? null;
}

function writeDraft(key: string, draft: Draft | null): void {
  // An editor that never had edits must not wipe those of another tab.
  if (!draft && !readDraft(key)) return;
  drafts.set(key, draft);
  try {
    if (draft) localStorage.setItem(key, JSON.stringify(draft));
    else localStorage.removeItem(key);
  } catch {
    // With no storage, all that can be done is to ask before the page goes.
    window.addEventListener('beforeunload', warnOfDrafts);
  }
  for (const listener of listeners) listener();
}

export function useKeptDraft(scenarioId: string): Draft | null {
  return readDraft(useDraftKey(scenarioId));
}

export function useHasDraft(scenarioId: string): boolean {
  const key = useDraftKey(scenarioId);
  return useSyncExternalStore(subscribe, () => readDraft(key) !== null);
}

/** Null where there is nothing unsaved. */
export function useKeepDraft(scenarioId: string, draft: Draft | null): void {
  const key = useDraftKey(scenarioId);
  useEffect(() => writeDraft(key, draft), [key, draft]);
}
