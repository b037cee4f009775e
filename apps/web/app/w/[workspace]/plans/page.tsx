export { PlanList as default } from '@/plans/plan-list';
