import { groupBy } from '../../../engine/arrays.js';
import { Prisma } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { defineLoader } from '../../graphql/context.js';
import type { Passage } from '../../network/ships/passages.js';
import { type DescribedEntry, loadEntries } from '../entries.js';
import { historyOf, loadChanges } from '../shipment-store.js';
import { type Figures, isUnchanged } from '../shipments.js';
import { InventorySourceRef, ShipmentStatusRef, SOURCE_NAME } from './refs.js';
import { DisruptionRef, flagOf } from './sailings.js';

type ShipmentRecord = Figures & Pick<DescribedEntry, 'source' | 'name' | 'createdAt'>;

const MOST_RECORDS = 50;

/** Of a passage, a record shows the vessel alone. */
const shown = (figures: Figures): Figures => ({
  ...figures,
  passage: { vessel: figures.passage?.vessel ?? null } as Passage,
});

/** For shipments that the caller may see. A file that only repeated what was known is left out. */
export const loadRecords = defineLoader<{ id: string; records: ShipmentRecord[] }>(async ({ db }, ids) => {
  const changes = await loadChanges(db, Prisma.sql`"shipmentId" = ANY(${ids}::text[])`);
  const entries = await loadEntries(
    db,
    changes.map(({ entryId }) => entryId),
  );
  return [...groupBy(changes, ({ shipmentId }) => shipmentId)].map(([id, own]) => ({
    id,
    records: historyOf(own)
      .filter((figures, index, all) => index === 0 || !isUnchanged(shown(all[index - 1]), shown(figures)))
      .slice(-MOST_RECORDS)
      .map((figures) => ({ ...(entries.get(figures.entryId) as DescribedEntry), ...figures })),
  }));
});

export const ShipmentRecordRef = builder.objectRef<ShipmentRecord>('ShipmentRecord').implement({
  description: `A shipment after one of its last ${MOST_RECORDS} changes.`,
  fields: (t) => ({
    recordedAt: t.expose('createdAt', { type: 'DateTime', description: 'When the change was recorded.' }),
    source: t.expose('source', { type: InventorySourceRef, description: 'Where it comes from.' }),
    sourceName: t.exposeString('name', { nullable: true, description: SOURCE_NAME }),
    status: t.expose('status', { type: ShipmentStatusRef, description: 'What was known.' }),
    ordered: t.exposeFloat('ordered', { description: 'As on the shipment.' }),
    loaded: t.exposeFloat('loaded', { nullable: true, description: 'As on the shipment.' }),
    discharged: t.exposeFloat('discharged', { nullable: true, description: 'As on the shipment.' }),
    departsOn: t.expose('departsOn', { type: 'Date', nullable: true, description: 'When it was to leave.' }),
    vessel: t.string({
      nullable: true,
      description: 'The vessel that it was on.',
      resolve: ({ passage }) => passage?.vessel,
    }),
    disruption: t.field({ type: DisruptionRef, nullable: true, description: 'Its flag.', resolve: flagOf }),
    arrivesOn: t.expose('arrivesOn', { type: 'Date', description: 'When it was due.' }),
  }),
});
