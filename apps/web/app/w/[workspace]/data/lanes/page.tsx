export { Lanes as default } from '@/data/network-tables';
