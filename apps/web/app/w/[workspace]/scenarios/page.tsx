export { ScenarioList as default } from '@/scenarios/scenario-list';
