export { PlanHome as default } from '@/plans/plan-home';
