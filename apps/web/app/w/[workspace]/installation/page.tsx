export { InstallationPage as default } from '@/accounts/installation';
