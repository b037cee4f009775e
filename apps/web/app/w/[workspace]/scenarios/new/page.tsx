export { NewScenario as default } from '@/scenarios/editor/new-scenario';
