export { LoadListsPage as default } from '@/plans/look-ahead/load-lists-page';
