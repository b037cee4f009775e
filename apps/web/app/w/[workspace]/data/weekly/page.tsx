export { WeeklyMeans as default } from '@/data/quantity-tables';
