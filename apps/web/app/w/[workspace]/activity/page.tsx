export { Activity as default } from '@/team/activity';
