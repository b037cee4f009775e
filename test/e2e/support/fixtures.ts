import { randomUUID } from 'node:crypto';
import { type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { ApiClient } from '../../support/client.js';
import { watchForFaults } from './checks.js';
import { TareServer } from './server.js';

export { expectAccessible } from './checks.js';
export { expect };

export const PASSWORD = 'a long enough password';

/** Someone signed in, with a browser of their own, and the API as the same person for setting things up. */
export class User extends ApiClient {
  workspaceId = '';

  constructor(
    url: string,
    cookie: string,
    readonly email: string,
    readonly page: Page,
  ) {
    super(url, { cookie });
  }

  /** Opens a page of the workspace: `open('runs', id)`. */
  async open(...steps: string[]) {
    await this.page.goto([this.url, 'w', this.workspaceId, ...steps].join('/'));
  }

  /** Follows a link of the sidebar, which is quicker than loading a page. */
  async goTo(label: string) {
    await this.page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: label }).click();
    const landmark = label === 'Home' ? { name: 'Needs attention' } : { level: 1, name: label, exact: true };
    await expect(this.page.getByRole('heading', landmark)).toBeVisible();
  }

  /** The ids of the examples: three ports on a file of their own, and a trade on the workspace's data. */
  async examples() {
    const query =
      'query ($id: ID!) { workspace(id: $id) { scenarios { nodes { id revision { picks { periodDays } } } } } }';
    const { nodes } = (await this.query(query, { id: this.workspaceId })).workspace.scenarios;
    const find = (onData: boolean): string =>
      nodes.findLast((node: typeof nodes) => Boolean(node.revision.picks) === onData).id;
    return { threePorts: find(false), trade: find(true) };
  }

  /** A quick optimization that has finished. Gives the run's id. */
  async optimize(scenarioId: string, options: object = {}): Promise<string> {
    const input = { scenarioId, method: 'BALANCED', periods: 400, warmup: 100, replications: 2, ...options };
    const { run } = await this.mutate('startOptimization', input, 'run { id }');
    expect(await this.finished(run.id)).toMatchObject({ status: 'SUCCEEDED' });
    return run.id;
  }
}

interface SignUpOptions {
  name?: string;
  /** In a new workspace with nothing in it, and not in the one with the examples. */
  empty?: boolean;
  joins?: { owner: User; role: 'VIEWER' | 'PLANNER' | 'OWNER' };
}

interface Fixtures {
  /** Names a console error that the test means to cause. Any other fails it. */
  expectFault: (pattern: RegExp) => void;
  faults: { seen: string[]; expected: RegExp[] };
  /** A browser with nobody signed in. */
  visitor: () => Promise<Page>;
  signUp: (options?: SignUpOptions) => Promise<User>;
  /** A server with no accounts, for this test alone. */
  ownServer: (settings?: Record<string, string>) => Promise<TareServer>;
}

export const test = base.extend<Fixtures, { server: TareServer }>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = new TareServer();
      await server.start();
      await use(server);
      await server.remove();
    },
    { scope: 'worker', timeout: 240_000 },
  ],

  // biome-ignore lint/correctness/noEmptyPattern: as above
  ownServer: async ({}, use) => {
    const servers: TareServer[] = [];
    await use(async (settings) => {
      const server = new TareServer(settings);
      servers.push(server);
      await server.start();
      return server;
    });
    for (const server of servers) await server.remove();
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above
  faults: async ({}, use) => {
    const faults = { seen: [] as string[], expected: [] as RegExp[] };
    await use(faults);
    expect(faults.seen.filter((fault) => !faults.expected.some((pattern) => pattern.test(fault)))).toEqual([]);
  },

  expectFault: ({ faults }, use) => use((pattern) => void faults.expected.push(pattern)),

  // It names `ownServer` so that its browsers close before those servers stop.
  visitor: async ({ browser, faults, ownServer: _ }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async () => {
      const context = await browser.newContext();
      contexts.push(context);
      watchForFaults(context, faults.seen, ({ hostname }) => hostname === '127.0.0.1');
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },

  signUp: ({ server, visitor }, use) =>
    use(async ({ name = 'Ann', empty, joins } = {}) => {
      const offer = joins && { workspaceId: joins.owner.workspaceId, role: joins.role };
      const invitation = offer && (await joins.owner.mutate('createInvitation', offer, 'token')).token;
      const email = `${name.toLowerCase()}-${randomUUID().slice(0, 8)}@example.com`;
      const page = await visitor();
      const answer = await page.request.post(`${server.url}/api/auth/sign-up/email`, {
        data: { name, email, password: PASSWORD, invitation },
      });
      await expect(answer).toBeOK();
      const cookie = (await page.context().cookies()).map((each) => `${each.name}=${each.value}`).join('; ');
      const user = new User(server.url, cookie, email, page);
      user.workspaceId = empty
        ? (await user.mutate('createWorkspace', { name: `${name}’s team` }, 'workspace { id }')).workspace.id
        : (await user.query('{ viewer { workspaces { id } } }')).viewer.workspaces[0].id;
      return user;
    }),
});
