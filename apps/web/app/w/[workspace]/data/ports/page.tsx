export { Ports as default } from '@/data/network-tables';
