export { Webhooks as default } from '@/webhooks/webhooks';
