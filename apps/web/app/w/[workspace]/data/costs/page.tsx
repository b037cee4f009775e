export { CostTables as default } from '@/data/cost-tables';
