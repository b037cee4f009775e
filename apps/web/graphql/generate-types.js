// Writes the types that gql.tada infers from, and checks every document of the app against the schema.
// The type checker alone would let a misspelt field pass.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { minifyIntrospection, outputIntrospectionFile } from '@gql.tada/internal';
import {
  buildSchema,
  introspectionFromSchema,
  KnownFragmentNamesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  parse,
  specifiedRules,
  validate,
} from 'graphql';

const app = join(import.meta.dirname, '..');
const schema = buildSchema(readFileSync(join(app, '../../server/graphql/schema.graphql'), 'utf8'));
const types = outputIntrospectionFile(minifyIntrospection(introspectionFromSchema(schema)), {
  fileType: '.d.ts',
  shouldPreprocess: true,
});
writeFileSync(join(app, 'graphql/introspection.d.ts'), types);

// Each document is checked alone, without the fragments that it shares with others.
const acrossDocuments = [KnownFragmentNamesRule, NoUnusedFragmentsRule, NoUnusedVariablesRule];
const rules = specifiedRules.filter((rule) => !acrossDocuments.includes(rule));
const sources = readdirSync(app, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
  .flatMap(({ name }) => readdirSync(join(app, name), { recursive: true }).map((file) => join(name, file)))
  .filter((file) => /\.tsx?$/.test(file));

for (const file of sources) {
  for (const [, document] of readFileSync(join(app, file), 'utf8').matchAll(/graphql\(\s*`([^`]+)`/g)) {
    for (const { message } of validate(schema, parse(document), rules)) {
      console.error(`apps/web/${file}: ${message}`);
      process.exitCode = 1;
    }
  }
}
