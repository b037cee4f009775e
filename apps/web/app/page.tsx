export { Landing as default } from '@/workspace/landing';
