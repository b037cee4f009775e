export { ResetPassword as default } from '@/accounts/reset-password';
