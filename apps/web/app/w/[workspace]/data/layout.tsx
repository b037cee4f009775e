export { DataLayout as default } from '@/data/data-layout';
