export { Notices as default } from '@/notices/notices';
