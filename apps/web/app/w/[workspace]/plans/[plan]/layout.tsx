export { PlanLayout as default } from '@/plans/plan-layout';
