// Before a plan is there: what it would lack, and how far its making has come.
import type { PlanPhase } from '../../events/events.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { follow } from '../../graphql/live.js';
import { badArgument } from '../../graphql/pagination.js';
import { DAY_OUT_OF_RANGE, isDayInRange } from '../../inventory/days.js';
import { currentRevision, requireScenario, ScenarioRef } from '../../scenarios/graphql/refs.js';
import { loadReadiness, type Readiness } from '../readiness.js';

const MOST_PORTS_NAMED = 50;

const ReadinessRef = builder.objectRef<Readiness>('PlanReadiness').implement({
  description: 'What a scenario’s next plan would start from.',
  fields: (t) => ({
    hasPolicy: t.exposeBoolean('hasPolicy', { description: 'Whether a policy has been approved.' }),
    isFirstPlan: t.exposeBoolean('isFirstPlan', {
      description: 'Whether the scenario has no plan of its equipment yet.',
    }),
    suggestedStartsOn: t.expose('suggestedStartsOn', {
      type: 'Date',
      description: 'Today, or the day after the latest count where that is dated later.',
    }),
    portCount: t.exposeInt('portCount', { description: 'The ports of its policy, or else all that it may have.' }),
    countedPortCount: t.int({
      description: 'How many of them have a stock count.',
      resolve: ({ portCount, uncountedPorts }) => portCount - uncountedPorts.length,
    }),
    uncountedPorts: t.stringList({
      description: `The codes of the first ${MOST_PORTS_NAMED} that have none. A plan takes them as empty.`,
      resolve: ({ uncountedPorts }) => uncountedPorts.slice(0, MOST_PORTS_NAMED),
    }),
    uncountedEquipment: t.exposeStringList('uncountedEquipment', {
      description: 'The types that are counted nowhere.',
    }),
    oldestCountOn: t.expose('oldestCountOn', {
      type: 'Date',
      nullable: true,
      description: 'Of the counts that stand.',
    }),
    latestCountOn: t.expose('latestCountOn', {
      type: 'Date',
      nullable: true,
      description: 'Of the counts that stand.',
    }),
    shipmentsUnderWay: t.exposeInt('shipmentsUnderWay', {
      description: 'How many are due after the plan’s first day.',
    }),
  }),
});

builder.objectField(ScenarioRef, 'planReadiness', (t) =>
  t.field({
    type: ReadinessRef,
    description: 'What a plan would lack. It solves nothing, so ask it before `createPlan`.',
    extensions: { cost: 10_000 },
    args: { startsOn: t.arg({ type: 'Date', description: 'The plan’s first day. The suggested one unless given.' }) },
    async resolve(scenario, { startsOn }, context) {
      if (startsOn && !isDayInRange(startsOn)) badArgument(`\`startsOn\` ${DAY_OUT_OF_RANGE}.`);
      return loadReadiness(context.db, await currentRevision(context, scenario), startsOn);
    },
  }),
);

const PhaseRef = describedEnum<PlanPhase>('PlanPhase', 'What is being done for a plan.', {
  FORECASTING: 'The scenario’s demand, costs and ships are put together.',
  COUNTING: 'The boxes are counted.',
  SOLVING: 'The moves are chosen.',
  DONE: 'Nothing: the plan is solved or refused, or not yet begun.',
});

interface Progress {
  phase: PlanPhase;
  fraction: number;
}

const ProgressRef = builder.objectRef<Progress>('PlanProgress').implement({
  description: 'How far the solving of a plan has come.',
  fields: (t) => ({
    phase: t.expose('phase', { type: PhaseRef, description: 'What is being done.' }),
    fraction: t.exposeFloat('fraction', { description: 'Of the whole, from 0 to 1.' }),
  }),
});

builder.subscriptionField('planProgress', (t) =>
  t.field({
    type: ProgressRef,
    description:
      'A few times a second while `createPlan`, `updatePlan` or `approvePlan` solves a plan of this scenario for you. Send the mutation after the first message, which is `DONE` at 0.',
    args: { scenarioId: t.arg.id({ required: true, description: 'The scenario.' }) },
    subscribe(_, { scenarioId }, context) {
      const greeting: Progress[] = [{ phase: 'DONE', fraction: 0 }];
      return follow(context, {
        wants: (event) =>
          event.type === 'plan'
            ? event.scenarioId === scenarioId && event.userId === context.caller?.user.id
            : event.type === 'change' && !!event.change.withdrawn,
        async read(events) {
          await requireScenario(context, scenarioId, 'VIEWER');
          return { messages: [...greeting.splice(0), ...events.filter((event) => event.type === 'plan')] };
        },
      });
    },
    resolve: (progress) => progress as Progress,
  }),
);
