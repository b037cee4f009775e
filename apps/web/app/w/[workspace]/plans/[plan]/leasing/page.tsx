export { LeasingPage as default } from '@/plans/look-ahead/leasing-page';
