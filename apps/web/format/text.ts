/** The validator writes its causes to follow a place. Alone, they need a capital and a full stop. */
export function asSentence(message: string): string {
  const capitalized = message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return /[.?!]\)?$/.test(capitalized) ? capitalized : `${capitalized}.`;
}

const conjunction = new Intl.ListFormat('en-GB');

/** As in "A, B and C". */
export const listOf = (items: readonly string[]): string => conjunction.format(items);
