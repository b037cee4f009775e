import { type Day, dayOfDate } from '../../engine/history/days.js';

/** In UTC. Here on the lowest floor, since reading a table already needs it. */
export const today = (): Day => dayOfDate(new Date());
