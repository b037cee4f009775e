export { SignUp as default } from '@/accounts/sign-in';
