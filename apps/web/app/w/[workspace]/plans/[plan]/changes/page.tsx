export { ChangesPage as default } from '@/plans/look-ahead/changes-page';
