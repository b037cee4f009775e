export { PrintView as default } from '@/plans/print-view';
