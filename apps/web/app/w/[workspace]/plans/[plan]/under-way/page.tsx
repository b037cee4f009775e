export { UnderWayPage as default } from '@/plans/under-way-page';
