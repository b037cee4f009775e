export { ShipmentsPage as default } from '@/inventory/shipments-page';
