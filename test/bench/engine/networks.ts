import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { optimize, parseScenario } from '../../../engine/index.js';
import { syntheticNetwork } from '../../engine/support/synthetic-network.js';

const PORTS = { Baltic: 12, Pacific: 45, EuropeAsia: 114, WorldLarge: 201 };
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function load(name, file, thresholdsFile) {
  return { name, file, thresholdsFile, scenario: parseScenario(readJson(file)), thresholds: readJson(thresholdsFile) };
}

export async function generateNetwork(ports, hasTransit, { scratch, executor }) {
  const name = `synthetic-${ports}${hasTransit ? '-transit' : ''}`;
  const scenario = parseScenario(syntheticNetwork('benchmark', { ports, transit: hasTransit ? 6 : 0 }));
  const { thresholds } = await optimize(scenario, { periods: 200 }, { executor });
  const [file, thresholdsFile] = [join(scratch, `${name}.json`), join(scratch, `${name}.thresholds.json`)];
  writeFileSync(file, JSON.stringify(scenario));
  writeFileSync(thresholdsFile, JSON.stringify(thresholds));
  return load(name, file, thresholdsFile);
}

/** The four trades, without and with transit, smallest first: from `folder`, or else synthetic ones of their sizes. */
export async function loadNetworks(folder, context) {
  const networks = [];
  for (const [trade, ports] of Object.entries(PORTS)) {
    for (const name of [trade, `${trade}-transit`]) {
      networks.push(
        folder
          ? load(name, join(folder, `${name}.json`), join(folder, `${name}.thresholds.json`))
          : await generateNetwork(ports, name !== trade, context),
      );
    }
  }
  return networks;
}
