export { SailingGrid as default } from '@/data/ship-tables';
