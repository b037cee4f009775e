import { type Day, mondayOf } from '../../engine/history/days.js';
import { today } from '../tables/today.js';

export { today };

export const thisWeek = (): Day => mondayOf(today());
