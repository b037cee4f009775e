export { OverrideList as default } from '@/demand/override-list';
