export { DemandLayout as default } from '@/demand/demand-layout';
