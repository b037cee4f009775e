import { createContext, use } from 'react';
import { graphql, type ResultOf } from '@/graphql/graphql';

export const VIEWER = graphql(`
  query Viewer { viewer { id name email isAdmin workspaces { id name role } } }
`);

export type Viewer = ResultOf<typeof VIEWER>['viewer'];
export type Role = Viewer['workspaces'][number]['role'];

export interface Workspace {
  id: string;
  name: string;
  role: Role;
  /** The server decides what is allowed. These only keep buttons that would be refused out of sight. */
  canEdit: boolean;
  isOwner: boolean;
  viewer: Viewer;
  /** The address of one of the workspace's pages: `href('runs', run.id)`. */
  href: (...steps: string[]) => string;
}

export const WorkspaceContext = createContext<Workspace | null>(null);

export function workspaceHref(workspaceId: string, ...steps: string[]): string {
  return ['/w', workspaceId, ...steps].join('/');
}

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error('This page belongs under /w/[workspace].');
  return workspace;
}
