// The types that other subjects point at or add fields to. Apart from their fields, so that imports have no cycles.

import type { ApiKey, Role, User, Workspace } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { defineRowLoader } from '../../graphql/context.js';

export const UserRef = builder.objectRef<User>('User');
/** Only a member can reach a Workspace, so its fields may read without another check. */
export const WorkspaceRef = builder.objectRef<Workspace>('Workspace');
export const ApiKeyRef = builder.objectRef<ApiKey>('ApiKey');

export const RoleRef = describedEnum<Role>('Role', 'What a member or an API key may do in a workspace.', {
  VIEWER: 'Reads everything that is shared.',
  PLANNER: 'Also changes data and scenarios, starts runs and approves policies.',
  OWNER: 'Also manages the workspace, its members and all its keys.',
});

/** For users that a visible row names, such as its author. It checks nothing. */
export const loadUser = defineRowLoader<User>('User', { allows: () => true });

export const loadWorkspace = defineRowLoader<Workspace>('Workspace', { allows: ({ roles }, { id }) => roles.has(id) });
