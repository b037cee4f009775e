export { RunList as default } from '@/runs/run-list';
