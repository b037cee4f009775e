import { defineCreateWorkspace } from '../accounts/graphql/workspace.js';
import { createWorkspace } from '../examples/examples.js';
import { builder } from '../graphql/builder.js';
// One line a subject: importing it adds its types and fields to the builder.
import '../accounts/graphql/index.js';
import '../activity/graphql.js';
import '../scenarios/graphql/index.js';
import '../runs/graphql/index.js';
import '../network/graphql/index.js';
import '../demand/graphql/index.js';
import '../inventory/graphql/index.js';
import '../imports/graphql/index.js';
import '../plans/graphql/index.js';
import '../schedules/graphql/index.js';
import '../notices/graphql.js';
import '../webhooks/graphql/index.js';

defineCreateWorkspace(createWorkspace);

export const schema = builder.toSchema();
