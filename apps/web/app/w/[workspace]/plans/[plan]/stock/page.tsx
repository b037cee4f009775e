export { StockPage as default } from '@/plans/stock-page';
