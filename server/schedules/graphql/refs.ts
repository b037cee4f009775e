// The types of schedules that several files share, with the loaders that guard them.
import type { Firing, Proposal, Schedule } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { defineLoader } from '../../graphql/context.js';
import { visibleScenarios } from '../../scenarios/access.js';

export const ScheduleRef = builder.objectRef<Schedule>('Schedule');
export const FiringRef = builder.objectRef<Firing>('Firing');
export const ProposalRef = builder.objectRef<Proposal>('Proposal');

export const loadSchedule = defineLoader<Schedule>(({ db, caller }, ids) =>
  db.schedule.findMany({ where: { id: { in: ids }, scenario: visibleScenarios(caller) } }),
);

export const loadFiring = defineLoader<Firing>(({ db, caller }, ids) =>
  db.firing.findMany({ where: { id: { in: ids }, schedule: { scenario: visibleScenarios(caller) } } }),
);

export const loadProposal = defineLoader<Proposal>(({ db, caller }, ids) =>
  db.proposal.findMany({ where: { id: { in: ids }, scenario: visibleScenarios(caller) } }),
);
