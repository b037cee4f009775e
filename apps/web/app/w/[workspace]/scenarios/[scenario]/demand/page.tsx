export { DemandFit as default } from '@/scenarios/demand-fit';
