import { useEffect, useState, useSyncExternalStore } from 'react';
import { useWorkspace } from '@/workspace/context';

/** Drafts outlive the editor, so that neither a look at another page nor a reload loses anything. */
const drafts = new Map<string, object | null>();
const listeners = new Set<() => void>();

/** `id` is the scenario's, or the workspace's for one that is yet to be made. The number rises whenever a draft changes its shape. */
const useDraftKey = (id: string): string => `tare.draft.1 ${useWorkspace().viewer.id} ${id}`;

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function warnOfDrafts(event: BeforeUnloadEvent): void {
  if ([...drafts.values()].some(Boolean)) event.preventDefault();
}

function readDraft(key: string): object | null {
  if (!drafts.has(key)) {
    try {
      drafts.set(key, JSON.parse(localStorage.getItem(key) ?? 'null'));
    } catch {
      drafts.set(key, null);
    }
  }
  return drafts.get(key) ?? null;
}

function writeDraft(key: string, draft: object | null): void {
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

/** As it was when the editor opened. */
export function useKeptDraft<Draft extends object>(id: string): Draft | null {
  const key = useDraftKey(id);
  return useState(() => readDraft(key) as Draft | null)[0];
}

export function useHasDraft(scenarioId: string): boolean {
  const key = useDraftKey(scenarioId);
  return useSyncExternalStore(subscribe, () => readDraft(key) !== null);
}

/** Null where there is nothing unsaved. */
export function useKeepDraft<Draft extends object>(id: string, draft: Draft | null): void {
  const key = useDraftKey(id);
  useEffect(() => writeDraft(key, draft), [key, draft]);
}
