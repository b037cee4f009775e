export { ScenarioPlans as default } from '@/plans/plan-list';
