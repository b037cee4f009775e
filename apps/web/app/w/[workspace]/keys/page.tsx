export { Keys as default } from '@/team/keys';
