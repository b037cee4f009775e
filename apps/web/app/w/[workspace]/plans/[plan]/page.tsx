export { MovesPage as default } from '@/plans/moves-page';
