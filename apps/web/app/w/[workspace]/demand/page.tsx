export { ForecastPage as default } from '@/demand/forecast-page';
