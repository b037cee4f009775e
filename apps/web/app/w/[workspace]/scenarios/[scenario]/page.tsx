export { ScenarioOverview as default } from '@/scenarios/overview';
