// A table of which equipment type may be given in place of which.
import { cellText, quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { type Field, type Layout, mostly, names, valuesIn } from '../fields.js';
import type { TableSpec } from '../spec.js';
import { readSizeType } from '../values/size-types.js';
import { EQUIPMENT, PORT } from './common-fields.js';
import { markReader } from './lanes.js';
import { type Lined, portReader, type Vocabulary } from './vocabulary.js';

export interface SubstitutionRow {
  equipment: string;
  inPlaceOf: string;
  port: string | null;
  cost?: number;
  allowed?: boolean;
}

const FIELDS: Field[] = [
  {
    key: 'inPlaceOf',
    label: 'type that was booked',
    required: true,
    names: names(
      'in place of, instead of, in lieu of, stands for, stands in for, substitute for, substitutes for, =replaces, =for, =as, use as, used as, ' +
        'booked, requested, required, demanded, =original, original type, original equipment, =anstelle von, =statt',
    ),
  },
  { key: 'cost', label: 'cost of a box', names: names('cost, penalty, charge, kosten') },
  { key: 'allowed', label: 'whether it is allowed', names: names('allowed, permitted, =active, =erlaubt') },
  { ...PORT, required: false, names: [...PORT.names, '=where', '=at', '=ports'] },
  {
    key: 'equipment',
    label: 'type that is given',
    required: true,
    names: [
      ...names(
        'substitute, substituted by, replaced by, replacement, give, given, supplied, offered, =use, alternative, =ersatz',
      ),
      ...EQUIPMENT.names,
    ],
  },
];

const EVERYWHERE = /^(?:all|any|every)(?: ?(?:ports?|where))?$|^\*$|^-?$/i;

/** NOR is a reefer that is switched off. It is still the same box. */
const withoutNor = (text: string): string => text.replace(/[\s(]+NOR\)?$/i, '');

function typeReader(columns: Columns, field: string, { findEquipment }: Vocabulary): Reader<string> {
  const lookUp = (text: string): string | BadCell =>
    (findEquipment(text) ?? findEquipment(withoutNor(text)))?.code ??
    new BadCell(`${quoted(text)} is no equipment type. Add it with its TEU factor first`);
  return columns.code(field, lookUp, { required: true });
}

export const substitutionsTable = (vocabulary: Vocabulary, largestCost: number): TableSpec<Lined<SubstitutionRow>> => ({
  fields: FIELDS,
  collect(columns) {
    const [givenOf, bookedOf] = ['equipment', 'inPlaceOf'].map((field) => typeReader(columns, field, vocabulary));
    const [placeOf, portOf] = [columns.text('port', Infinity), portReader(columns, 'port', vocabulary)];
    const costOf = columns.number('cost', { min: 0, max: largestCost });
    const [sayOf, isAllowed] = [columns.text('allowed', Infinity), markReader(columns, 'allowed')];
    const rows: Lined<SubstitutionRow> = [];
    return {
      read(): SubstitutionRow | null {
        const [equipment, inPlaceOf, cost, place] = [givenOf(), bookedOf(), costOf(), placeOf() ?? ''];
        const port = EVERYWHERE.test(place) && !vocabulary.findPort(place) ? null : portOf();
        const allowed = columns.has('allowed') ? !sayOf() || isAllowed() : undefined;
        return equipment && inPlaceOf ? { equipment, inPlaceOf, port, cost: cost ?? undefined, allowed } : null;
      },
      keep: (row: SubstitutionRow, line) => void rows.push({ ...row, line }),
      finish: () => rows,
    };
  },
});

/** It has two columns of equipment types, and no quantity. */
export const looksLikeSubstitutions = (layout: Layout): boolean =>
  layout.header.length <= FIELDS.length + 2 &&
  !layout.header.some((cell) => /\b(?:teu|qty|quantity|boxes|date|eta|etd)\b/i.test(cellText(cell))) &&
  (/in place of/i.test(layout.header.map(cellText).join()) ||
    ['equipment', 'inPlaceOf'].every((field) => {
      const texts = valuesIn(layout, layout.columns.get(field) ?? -1);
      return texts.length > 0 && mostly(texts, (text) => /\p{L}/u.test(text) && readSizeType(withoutNor(text)));
    }));
