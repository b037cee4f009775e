export { CostTablePage as default } from '@/data/cost-table';
