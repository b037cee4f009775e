export { WorkspaceStockPage as default } from '@/inventory/stock-page';
