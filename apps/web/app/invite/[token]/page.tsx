export { Invitation as default } from '@/accounts/invitation';
