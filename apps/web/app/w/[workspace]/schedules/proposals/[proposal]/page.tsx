export { ProposalPage as default } from '@/schedules/proposal-page';
