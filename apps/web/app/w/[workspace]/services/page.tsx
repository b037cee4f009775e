export { ServiceList as default } from '@/services/service-list';
