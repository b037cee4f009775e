export { Stock as default } from '@/data/quantity-tables';
