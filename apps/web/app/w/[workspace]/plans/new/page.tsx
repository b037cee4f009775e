export { NewPlanPage as default } from '@/plans/new-plan-page';
