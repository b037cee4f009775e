// Prints the GraphQL schema to its committed file. With --check, fails where that file is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { printSchema } from 'graphql';
import { schema } from '../dist/server/app/schema.js';

const file = new URL('../server/graphql/schema.graphql', import.meta.url);
const printed = `${printSchema(schema)}\n`;

if (!process.argv.includes('--check')) writeFileSync(file, printed);
else if (readFileSync(file, 'utf8') === printed) console.log('The printed schema matches the code.');
else {
  console.error('server/graphql/schema.graphql does not match the code. Run `npm run schema`.');
  process.exitCode = 1;
}
