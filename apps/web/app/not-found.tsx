export { UnknownPage as default } from '@/shell/fallbacks';
