// Who is asking, and what they may do in a workspace.
import type { Prisma, Role, User } from '../db/client.js';
import { AccessError, notFound } from '../errors.js';

export interface Caller {
  user: User;
  /** Exactly one of the two is set. A key acts for the user who made it. */
  sessionId: string | null;
  apiKeyId: string | null;
  /** By workspace id. For a key: its one workspace, at the lower of its own role and its user's. */
  roles: Map<string, Role>;
}

/** Proof that a caller's role in a workspace was checked. Rules take this, never a bare workspace id from a request. */
export interface Member {
  workspaceId: string;
  userId: string;
  apiKeyId: string | null;
  role: Role;
}

const RANK: Record<Role, number> = { VIEWER: 0, PLANNER: 1, OWNER: 2 };

export function isAtLeast(role: Role, needed: Role): boolean {
  return RANK[role] >= RANK[needed];
}

export function requireCaller(caller: Caller | null): Caller {
  if (!caller) throw new AccessError('UNAUTHENTICATED', 'Sign in, or send a valid API key.');
  return caller;
}

/** For what reaches beyond one workspace, or would let a key outlive its revocation. */
export function requireSession(caller: Caller | null): Caller {
  const known = requireCaller(caller);
  if (known.apiKeyId) throw new AccessError('FORBIDDEN', 'An API key cannot do this. Sign in instead.');
  return known;
}

export function requireAdmin(caller: Caller | null): Caller {
  const known = requireSession(caller);
  if (!known.user.isAdmin)
    throw new AccessError('FORBIDDEN', 'Only an administrator of this installation can do this.');
  return known;
}

export function requireRole(caller: Caller | null, workspaceId: string, needed: Role): Member {
  const { user, apiKeyId, roles } = requireCaller(caller);
  const role = roles.get(workspaceId) ?? notFound('workspace');
  if (!isAtLeast(role, needed)) throw new AccessError('FORBIDDEN', `This needs the ${needed.toLowerCase()} role.`);
  return { workspaceId, userId: user.id, apiKeyId, role };
}

/** A Prisma filter for the rows of the caller's workspaces. */
export function inWorkspacesOf(caller: Caller | null): { workspaceId: { in: string[] } } {
  return { workspaceId: { in: [...requireCaller(caller).roles.keys()] } };
}

/** Who may see a row that is read by its id. It judges after the read, so that all callers can share the statement. */
export interface Guard<Row> {
  /** What else it must know about the row, which is called `item`. */
  fact?: Prisma.Sql;
  allows(caller: Caller, row: Row, fact: unknown): boolean;
}
