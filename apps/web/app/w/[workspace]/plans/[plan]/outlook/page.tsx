export { OutlookPage as default } from '@/plans/outlook-page';
