export { ScenarioLayout as default } from '@/scenarios/scenario-layout';
