export { History as default } from '@/data/quantity-tables';
