// Fails where the GraphQL schema would break a program written against an earlier one: that of any recorded release,
// or of any commit since the last was recorded.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSchema, findBreakingChanges } from 'graphql';

const root = fileURLToPath(new URL('..', import.meta.url));
const SCHEMA = 'server/graphql/schema.graphql';
const RELEASES = 'test/fixtures/releases';

const read = (path) => readFileSync(join(root, path), 'utf8');
// Outside a git checkout this gives nothing, which leaves the recorded releases.
const git = (...args) =>
  spawnSync('git', args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout?.trim() ?? '';

const versions = existsSync(join(root, RELEASES)) ? readdirSync(join(root, RELEASES)) : [];
const recordedIn = git('log', '-1', '--format=%H', '--', RELEASES);
const commits = recordedIn
  ? git('log', '--format=%h', `${recordedIn}..HEAD`, '--', SCHEMA).split('\n').filter(Boolean)
  : [];
const earlier = [
  ...versions.map((version) => [`release ${version}`, read(`${RELEASES}/${version}/schema.graphql`)]),
  ...commits.map((commit) => [`commit ${commit}`, git('show', `${commit}:./${SCHEMA}`)]),
];

const current = buildSchema(read(SCHEMA));
const problems = earlier.flatMap(([name, text]) =>
  findBreakingChanges(buildSchema(text), current).map(({ description }) => `Against ${name}: ${description}`),
);
if (versions.length === 0) problems.push('No release is recorded. Run `npm run record-release`.');

if (problems.length === 0) console.log(`The schema breaks none of the ${earlier.length} before it.`);
else {
  console.error(problems.join('\n'));
  process.exitCode = 1;
}
