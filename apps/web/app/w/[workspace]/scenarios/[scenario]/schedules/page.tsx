export { ScenarioSchedules as default } from '@/schedules/schedule-list';
