export { ScenarioDemand as default } from '@/scenarios/scenario-demand';
