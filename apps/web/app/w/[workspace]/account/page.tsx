export { Account as default } from '@/accounts/account';
