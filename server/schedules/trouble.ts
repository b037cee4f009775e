import { isAtLeast } from '../access/roles.js';
import type { Role, Scenario, User } from '../db/client.js';

/** Why a schedule may not act at all, or null. */
export function obstacleTo(scenario: Scenario, owner: User, role: Role | undefined): string | null {
  if (!role) return `Its owner, ${owner.name}, is no longer a member of this workspace.`;
  if (!isAtLeast(role, 'PLANNER')) return `Its owner, ${owner.name}, is no longer a planner.`;
  if (scenario.visibility === 'PRIVATE' && scenario.authorId !== owner.id) {
    return `Its owner, ${owner.name}, can no longer see the scenario.`;
  }
  return scenario.archivedAt ? 'The scenario is archived.' : null;
}
