export { WorkspaceSettings as default } from '@/team/workspace-settings';
