export { Members as default } from '@/team/members';
