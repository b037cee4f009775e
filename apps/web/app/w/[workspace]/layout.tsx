export { WorkspaceLayout as default } from '@/workspace/workspace-layout';
