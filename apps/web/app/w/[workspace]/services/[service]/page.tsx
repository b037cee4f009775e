export { ServicePage as default } from '@/services/service-page';
