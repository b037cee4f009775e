export { ScenarioSettings as default } from '@/scenarios/editor/settings';
