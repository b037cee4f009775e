import { optionsOf } from '@/ui/options';
import type { Role } from './context';

/** Least first. */
export const ROLES: Record<Role, { label: string; phrase: string; may: string }> = {
  VIEWER: { label: 'Viewer', phrase: 'a viewer', may: 'can read everything that is shared' },
  PLANNER: { label: 'Planner', phrase: 'a planner', may: 'can change data and scenarios, start runs and approve' },
  OWNER: { label: 'Owner', phrase: 'an owner', may: 'can plan, and manages the members and the workspace' },
};

export const ROLE_OPTIONS = optionsOf(ROLES);

export function describeRole(role: Role): string {
  return `A${ROLES[role].phrase.slice(1)} ${ROLES[role].may}.`;
}
