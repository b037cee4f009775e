// How a subject joins the access matrix: one file in entries/ whose default export is a Subject.
import type { Role } from '../../../server/db/client.js';
import type { Api } from '../../support/api.js';
import type { Person } from '../../support/people.js';

/** One workspace with one of everything. The matrix builds two: one to protect, and one for an outsider. */
export interface World {
  api: Api;
  /** Owns the workspace, wrote the scenario, and is an administrator. */
  owner: Person;
  /** Put it in names and texts: it must never reach someone who may not see them. */
  secret: string;
  /** The same, for what hangs on the scenario, and so must be hidden from colleagues while that is private. */
  scenarioSecret: string;
  /**
   * Has `workspace` (with the example data), `costTable`, `scenario` (on that data), `revision`, `run` and `approval`.
   * Subjects add theirs. Every type that `node(id)` can fetch needs one here.
   */
  ids: Record<string, string>;
}

export interface Entry {
  /** The least role that may do it. USER: anyone signed in. ADMIN: whoever runs the installation. */
  needs: Role | 'ANYONE' | 'USER' | 'ADMIN';
  /** Set where it names something that hangs on `ids.scenario`: colleagues are then tried while that is private. */
  onScenario?: boolean;
  /** Set where an API key may not do it, whatever its role. */
  sessionOnly?: boolean;
  /**
   * The field's arguments. At the end the owner sends them and must not be denied, so a mutation that destroys
   * something makes a fresh one here. Give every id that the field takes: each is also tried from the other world.
   */
  args?(world: World): object | Promise<object>;
  /** For a field below the root: the key in `ids` of a node of its type. */
  parent?: string;
}

export interface Subject {
  /** Makes one of each of the subject's things. Subjects are prepared in the order of their file names. */
  prepare?(world: World): Promise<void>;
  /** By `Type.field`: every query, mutation and subscription, and every other field that takes an id. */
  entries: Record<string, Entry>;
  /** Paths that answer a GET with data. Those that hang on the scenario go in `scenarioDownloads`. */
  downloads?(world: World): string[];
  scenarioDownloads?(world: World): string[];
}
