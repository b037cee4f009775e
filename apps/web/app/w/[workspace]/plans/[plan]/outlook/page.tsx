export { PlanOutlook as default } from '@/plans/plan-home';
