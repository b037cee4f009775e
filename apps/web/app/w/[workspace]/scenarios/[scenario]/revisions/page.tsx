export { Revisions as default } from '@/scenarios/revisions';
