import { text as readAll } from 'node:stream/consumers';
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { wholeNumberFrom } from '../../../engine/scenario/fields.js';
import type { NewKey, NewUser } from '../../../server/app/operator.js';
import type { Role } from '../../../server/db/client.js';
import type { EmbeddedUse } from '../../../server/db/locate.js';
import { parseInput } from '../../../server/errors.js';
import type { Services } from '../../../server/services.js';
import { printable } from '../output/text.js';

type Operator = typeof import('../../../server/app/operator.js');

/** What a subcommand did: for programs, and in lines for people. */
interface Report {
  json: object;
  lines: string[];
}

async function operate(
  { json }: { json?: boolean },
  work: (services: Services, operator: Operator) => Promise<Report>,
  use: EmbeddedUse = 'existing',
): Promise<void> {
  const { readSettings } = await import('../../../server/settings.js');
  const { openServices } = await import('../../../server/services.js');
  const operator = await import('../../../server/app/operator.js');
  const services = await openServices(readSettings(), use);
  const report = await work(services, operator).finally(services.close);
  console.log(json ? JSON.stringify(report.json) : report.lines.map(printable).join('\n'));
}

/** A command has no request from which to learn where users reach the server. */
function warnOfLocalLink({ settings }: Services): void {
  if (settings.TARE_URL || !['0.0.0.0', '::'].includes(settings.HOST)) return;
  console.error('The link says localhost. Put the server’s own address in its place, or set TARE_URL.');
}

function roleOption(description: string): Option {
  return new Option('--role <role>', `viewer, planner or owner: ${description}`).argParser((role) => {
    if (!/^(viewer|planner|owner)$/i.test(role)) throw new InvalidArgumentError('Say viewer, planner or owner.');
    return role.toUpperCase();
  });
}

type Flags<Own = unknown> = Own & { json?: boolean };

function registerAccounts(subcommand: (name: string, description: string) => Command): void {
  subcommand('create-user <email>', 'make an account with a workspace, and print a link that sets its password')
    .option('--name <name>', 'how colleagues see them (default: the start of the address)')
    .option('--password-stdin', 'read the password from standard input, in place of the link')
    .option('--admin', 'let them run the installation, as the first account does')
    .option('--workspace <id>', 'join this workspace, in place of getting one')
    .addOption(roleOption('their role in --workspace').default('PLANNER', 'planner'))
    .option('--no-examples', 'leave their new workspace empty')
    .action(async (email: string, flags: Flags<NewUser & { passwordStdin?: boolean }>) => {
      const password = flags.passwordStdin ? (await readAll(process.stdin)).replace(/\r?\n$/, '') : undefined;
      const work = async (services: Services, { addUser }: Operator): Promise<Report> => {
        const user = await addUser(services, { ...flags, email, password });
        if (user.passwordUrl) warnOfLocalLink(services);
        const link = user.passwordUrl ? [`They set their password, within a day, at ${user.passwordUrl}`] : [];
        return { json: user, lines: [`Created ${user.email} in the workspace ${user.workspaceId}.`, ...link] };
      };
      await operate(flags, work, 'either');
    });

  subcommand('create-key <email>', 'print a new API key that acts for a user; it is shown only now')
    .option('--workspace <id>', 'needed where the user has several')
    .option('--name <name>', 'what it is for', 'Made with tare admin')
    .addOption(roleOption('the most that it may do (default: planner)'))
    .option('--expires-in-days <days>', 'when it stops working (default: never)')
    .action((email: string, flags: Flags<NewKey>) =>
      operate(flags, async (services, { addKey }) => {
        const key = await addKey(services, { ...flags, email });
        return { json: key, lines: [key.secret] };
      }),
    );

  subcommand('reset-password <email>', 'print a link that sets a new password, once and within a day').action(
    (email: string, flags: Flags) =>
      operate(flags, async (services, { resetLinkFor }) => {
        const passwordUrl = await resetLinkFor(services, email);
        warnOfLocalLink(services);
        return { json: { passwordUrl }, lines: [passwordUrl] };
      }),
  );

  subcommand('add-member <email> <workspace>', 'put a user into the workspace with this id')
    .addOption(roleOption('their role').default('PLANNER', 'planner'))
    .action((email: string, workspaceId: string, flags: Flags<{ role: Role }>) =>
      operate(flags, async (services, { addToWorkspace }) => {
        await addToWorkspace(services, email, workspaceId, flags.role);
        return { json: { workspaceId, role: flags.role }, lines: [`Added ${email} as ${flags.role.toLowerCase()}.`] };
      }),
    );

  subcommand('list-users', 'list every account with its workspaces').action((flags: Flags) =>
    operate(flags, async (services, { listUsers }) => {
      const users = await listUsers(services);
      const lines = users.flatMap(({ email, name, isAdmin, workspaces }) => [
        `${email}  ${name}${isAdmin ? '  (administrator)' : ''}`,
        ...workspaces.map(({ id, name, role }) => `  ${id}  ${role.toLowerCase()}  ${name}`),
      ]);
      return { json: { users }, lines };
    }),
  );
}

export function registerAdmin(program: Command): void {
  const admin = program
    .command('admin')
    .description('manage accounts, keys and old runs, with or without a running server');
  const subcommand = (name: string, description: string): Command =>
    admin.command(name).description(description).option('--json', 'print one JSON object');

  registerAccounts(subcommand);

  subcommand('sign-up', 'let anyone make an account, or only those who are invited')
    .addArgument(new Argument('<who>').choices(['open', 'invited']))
    .action((who: string, flags: Flags) =>
      operate(flags, async ({ db, settings }) => {
        const signUpOpen = who === 'open';
        await (await import('../../../server/accounts/installation.js')).setSignUpOpen(db, settings, signUpOpen);
        return {
          json: { signUpOpen },
          lines: [signUpOpen ? 'Anyone can sign up.' : 'Signing up needs an invitation.'],
        };
      }),
    );

  subcommand('prune-runs', 'delete old runs, but none that was ever approved or that a plan rests on')
    .requiredOption('--older-than-days <days>', 'counted from when a run finished')
    .option('--dry-run', 'only count them')
    .action((flags: Flags<{ olderThanDays: string; dryRun?: boolean }>) =>
      operate(flags, async ({ db }) => {
        const days = parseInput(wholeNumberFrom(0, 36_500), Number(flags.olderThanDays || Number.NaN), [
          '--older-than-days',
        ]);
        const count = await (await import('../../../server/runs/prune.js')).pruneRuns(db, days, flags);
        return {
          json: { count },
          lines: [`${flags.dryRun ? 'Would delete' : 'Deleted'} ${count} ${count === 1 ? 'run' : 'runs'}.`],
        };
      }),
    );
}
