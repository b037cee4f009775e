// Importers of master data.
import { someOf } from '../../engine/history/warnings.js';
import { inCostTable, putLaneCosts, putPortCosts } from '../network/costs.js';
import { greatCircleDistance, hasPosition } from '../network/distance.js';
import { putLanes } from '../network/lanes.js';
import { DATA_LIMITS } from '../network/limits.js';
import { putPorts } from '../network/ports.js';
import { knownPorts } from '../tables/gazetteer.js';
import { type LaneCostRow, laneCostsTable } from '../tables/kinds/lane-costs.js';
import { type LaneRow, lanesTable } from '../tables/kinds/lanes.js';
import { type PortCostRow, portCostsTable } from '../tables/kinds/port-costs.js';
import { type PortRow, portsTable } from '../tables/kinds/ports.js';
import type { Pricing } from '../tables/kinds/prices.js';
import type { Lined } from '../tables/kinds/vocabulary.js';
import { codeKey } from '../tables/values/codes.js';
import { appliedRows, type Importer, type ImportSetting } from './importer.js';
import { removeUntouched } from './snapshots.js';

/** In nautical miles: more than lies between a port's city and any of its terminals. */
const FAR_AWAY = 100;

function misplacedPorts(rows: PortRow[]): string[] {
  const far = rows.filter(({ code, locode = code, latitude, longitude }) => {
    const known = knownPorts().get(codeKey(locode));
    if (!known || !hasPosition(known) || latitude === undefined || longitude === undefined) return false;
    return greatCircleDistance(known, { latitude, longitude }) > FAR_AWAY;
  });
  if (far.length === 0) return [];
  return [
    `The file puts ${someOf(far.map(({ code }) => code))} far from where the UN/LOCODE lies. Its positions were kept: ` +
      'check for a swapped latitude and longitude, or a lost minus sign.',
  ];
}

export const portsImporter = ({ changeSet, vocabulary }: ImportSetting): Importer<Lined<PortRow>> => ({
  spec: portsTable(vocabulary),
  async apply(rows) {
    putPorts(changeSet, rows);
    changeSet.warnings.push(...misplacedPorts(rows));
    const titles = {
      code: 'Code',
      name: 'Name',
      locode: 'UN/LOCODE',
      latitude: 'Latitude',
      longitude: 'Longitude',
      aliases: 'Aliases',
    };
    return appliedRows('PORTS', rows, titles);
  },
});

export const lanesImporter = ({ changeSet, vocabulary }: ImportSetting): Importer<Lined<LaneRow>> => ({
  spec: lanesTable(vocabulary, DATA_LIMITS),
  async apply(rows) {
    await putLanes(changeSet, rows);
    return appliedRows('LANES', rows, {
      from: 'From',
      to: 'To',
      transitDays: 'Transit days',
      distance: 'Distance (nm)',
      ...(rows.some(({ capacity }) => capacity !== undefined) && { capacity: 'TEU a week' }),
    });
  },
});

function pricingOf({ changeSet, costTable }: ImportSetting): Pricing {
  const type = changeSet.tables.equipmentTypes.get(costTable?.equipmentTypeId ?? '');
  return {
    currency: costTable?.currency ?? null,
    equipment: type ? changeSet.equipmentIndex.describe(type.code) : null,
  };
}

export function laneCostsImporter(setting: ImportSetting): Importer<Lined<LaneCostRow>> {
  const { changeSet, vocabulary, costTable, replaceAll } = setting;
  const costTableId = costTable?.id ?? '';
  return {
    spec: laneCostsTable(vocabulary, DATA_LIMITS, pricingOf(setting)),
    async apply(rows) {
      await putLaneCosts(changeSet, costTableId, rows);
      if (replaceAll) {
        await changeSet.tables.laneCosts.load(changeSet.db, undefined, inCostTable(costTableId));
        removeUntouched(changeSet.tables.laneCosts);
      }
      return appliedRows('LANE_COSTS', rows, { from: 'From', to: 'To', cost: 'Cost', transitDays: 'Transit days' });
    },
  };
}

export function portCostsImporter(setting: ImportSetting): Importer<Lined<PortCostRow>> {
  const { changeSet, vocabulary, costTable, replaceAll } = setting;
  return {
    spec: portCostsTable(vocabulary, pricingOf(setting), DATA_LIMITS.costPerDay),
    async apply(rows) {
      await putPortCosts(changeSet, costTable?.id ?? '', rows);
      if (replaceAll) removeUntouched(changeSet.tables.portCosts);
      return appliedRows('PORT_COSTS', rows, {
        port: 'Port',
        holdingCostPerDay: 'Holding per day',
        leasingCostPerDay: 'Leasing per day',
      });
    },
  };
}
