export { SignIn as default } from '@/accounts/sign-in';
