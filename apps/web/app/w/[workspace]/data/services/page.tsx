export { ServiceGrid as default } from '@/data/ship-tables';
