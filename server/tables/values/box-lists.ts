// A booking's boxes in words: 2x40HC, 40HQ*4, or 1x20DV + 2x40HC.
import type { SizeType } from './size-types.js';

export interface CountedBoxes {
  count: number;
  equipment: SizeType;
}

const LONGEST_LIST = 300;

function readPart(part: string, findEquipment: (text: string) => SizeType | null): CountedBoxes | null {
  const readings = [/^(?<count>\d{1,6}) ?[x×*] ?(?<type>.+)$/i, /^(?<type>.+?) ?[x×*] ?(?<count>\d{1,6})$/i].flatMap(
    (pattern) => {
      const { count, type = '' } = pattern.exec(part.trim())?.groups ?? {};
      const equipment = count ? findEquipment(type) : null;
      return equipment ? [{ count: Number(count), equipment }] : [];
    },
  );
  // 20x40 reads both ways, and the count comes first by custom.
  return readings[0] ?? null;
}

/** Null where any part is not a count and a known type. */
export function readBoxList(text: string, findEquipment: (text: string) => SizeType | null): CountedBoxes[] | null {
  if (text.length > LONGEST_LIST || !/[x×*]/i.test(text)) return null;
  const parts = text.split(/[+&;/\n]|,(?!\d{3}\b|\d{3}[x×*])| and /i).map((part) => readPart(part, findEquipment));
  return parts.every((part) => part !== null) ? parts : null;
}
