export { Equipment as default } from '@/data/network-tables';
