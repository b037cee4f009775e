import { type Day, dayOfDate, mondayOf } from '../../engine/history/days.js';

/** In UTC. */
export const today = (): Day => dayOfDate(new Date());

export const thisWeek = (): Day => mondayOf(today());
