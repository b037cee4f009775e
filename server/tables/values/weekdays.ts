import { withoutAccents } from '../cells.js';

/** The day 1970-01-05. */
export const A_MONDAY = 4;

const NAMES = [
  'mon monday mo montag lun lundi lunes 周一',
  'tue tues tuesday tu di dienstag mar mardi martes 周二',
  'wed wednesday we mi mittwoch mer mercredi mie miercoles 周三',
  'thu thur thurs thursday th do donnerstag jeu jeudi jue jueves 周四',
  'fri friday fr freitag ven vendredi vie viernes 周五',
  'sat saturday sa samstag sam samedi sab sabado 周六',
  'sun sunday su so sonntag dim dimanche dom domingo 周日',
].map((names) => names.split(' '));

/** 0 for "Monday", and 1.75 for "Tue 18:00". Null where the text is no weekday. */
export function readWeekday(text: string): number | null {
  const [, name, hours = 0, minutes = 0] =
    /^(\p{L}+)\.?(?:[ ,/]+([01]?\d|2[0-3]):?([0-5]\d)(?: ?(?:h|hrs|lt))?)?$/u.exec(
      withoutAccents(text).toLowerCase(),
    ) ?? [];
  const weekday = NAMES.findIndex((names) => names.includes(name));
  return weekday < 0 ? null : weekday + Math.floor((1000 * (60 * Number(hours) + Number(minutes))) / 1440) / 1000;
}
