import { loadUser, loadWorkspace, UserRef, WorkspaceRef } from '../../accounts/graphql/refs.js';
import { Prisma, type Scenario, type ScenarioPolicy, type Visibility } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../access.js';
import { currentRevision, loadScenario, ScenarioRef } from './refs.js';

export const VisibilityRef = describedEnum<Visibility>(
  'Visibility',
  'Who sees a scenario, with its runs and comments.',
  {
    PRIVATE: 'Only its author, and the author’s API keys.',
    WORKSPACE: 'Every member of the workspace.',
  },
);

export const ScenarioPolicyRef = describedEnum<ScenarioPolicy>(
  'ScenarioPolicy',
  'The rule by which a scenario moves its empties.',
  {
    THRESHOLD: 'Ports above their threshold send to ports below. It sees one period, and ships that always have room.',
    LOOK_AHEAD: 'Plans the coming periods on the forecast and within the ships’ slots, and makes this period’s moves.',
  },
);

defineNode(ScenarioRef, {
  description: 'A planning question: data, a fleet and what-ifs. Its `revision` holds them.',
  prefix: 'scn',
  load: loadScenario,
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its name.' }),
    description: t.string({
      description: 'What it is for.',
      resolve: async (scenario, _, context) => (await currentRevision(context, scenario)).description,
    }),
    visibility: t.expose('visibility', { type: VisibilityRef, description: 'Who sees it.' }),
    revisionNumber: t.exposeInt('revisionNumber', {
      description: 'Of its latest revision. A save names it as `baseRevision`.',
    }),
    archived: t.boolean({
      description: 'An archived scenario can be read, but not saved or run.',
      resolve: ({ archivedAt }) => !!archivedAt,
    }),
    fileUrl: t.string({
      description:
        'Downloads it as a scenario file, with the same cookie or key. Add `?pool=` and a key for a pool other than the first.',
      resolve: ({ id }, _, { origin }) => `${origin}/api/scenarios/${id}/scenario.json`,
    }),
    author: t.field({
      type: UserRef,
      description: 'Who made it.',
      resolve: ({ authorId }, _, context) => present(loadUser(context, authorId)),
    }),
    workspace: t.field({
      type: WorkspaceRef,
      description: 'Its workspace.',
      resolve: ({ workspaceId }, _, context) => present(loadWorkspace(context, workspaceId)),
    }),
    clonedFrom: t.field({
      type: ScenarioRef,
      nullable: true,
      description: 'The scenario that it began as a copy of, where you can see that one.',
      resolve: ({ clonedFromId }, _, context) => (clonedFromId ? loadScenario(context, clonedFromId) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    updatedAt: t.expose('updatedAt', { type: 'DateTime', description: 'When it was last saved.' }),
  }),
});

defineLookup('scenario', ScenarioRef, loadScenario);

const ScenarioConnection = connectionOf(ScenarioRef);

builder.objectField(WorkspaceRef, 'scenarios', (t) =>
  t.field({
    type: ScenarioConnection,
    description: 'Its shared scenarios and your private ones, newest first.',
    args: {
      search: t.arg.string({ description: 'Only those whose name holds this text, in any case.' }),
      archived: t.arg.boolean({ defaultValue: false, description: 'True lists the archive, and null lists all.' }),
      visibility: t.arg({ type: VisibilityRef, description: 'Only the private or only the shared ones.' }),
      ...pageArgs(t.arg),
    },
    resolve: ({ id }, { search, archived, visibility, ...page }, context) =>
      pageBySequence<Scenario>(context, page, {
        table: 'Scenario',
        parent: ['workspaceId', id],
        where: [
          notPrivateToOthers(context.caller, 'id'),
          search && Prisma.sql`strpos(lower(item.name), lower(${search})) > 0`,
          typeof archived === 'boolean' && Prisma.sql`(item."archivedAt" IS NOT NULL) = ${archived}`,
          visibility && Prisma.sql`item.visibility::text = ${visibility}`,
        ],
      }),
  }),
);
