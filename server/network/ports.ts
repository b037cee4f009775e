import type { Port } from '../db/client.js';
import { quoted } from '../tables/cells.js';
import { knownPorts } from '../tables/gazetteer.js';
import { ALIAS_SEPARATOR, codeKey, isLocode, isUsableCode, tidyCode } from '../tables/values/codes.js';
import { formerCodesOf } from './catalog.js';
import { assertRoom, type ChangeSet } from './change-set.js';
import { givenOr, type PortEntry } from './entries.js';
import { DATA_LIMITS } from './limits.js';

function tidyAliases(aliases: string[], code: string): string[] {
  const byKey = new Map(aliases.map((alias) => [codeKey(alias), tidyCode(alias)]));
  byKey.delete(codeKey(code));
  return [...byKey.values()];
}

function formerCodesAfter(earlier: Port, code: string): Port['formerCodes'] {
  if (code === earlier.code) return earlier.formerCodes;
  const givenUp = { code: earlier.code, until: new Date().toISOString() };
  return [...formerCodesOf(earlier), givenUp].slice(-DATA_LIMITS.formerCodesOfPort);
}

function merged(earlier: Port, entry: PortEntry, code: string): Port {
  const locode = givenOr(entry.locode && codeKey(entry.locode), earlier.locode) || null;
  // A newly given UN/LOCODE fills in only what is missing.
  const known = locode === earlier.locode ? undefined : knownPorts().get(locode ?? '');
  const [latitude, longitude] = [
    givenOr(entry.latitude, earlier.latitude),
    givenOr(entry.longitude, earlier.longitude),
  ];
  const isPlaced = latitude !== null || longitude !== null;
  return {
    ...earlier,
    code,
    key: codeKey(code),
    name: givenOr(entry.name, earlier.name) || (known?.name ?? null),
    locode,
    latitude: isPlaced ? latitude : (known?.latitude ?? null),
    longitude: isPlaced ? longitude : (known?.longitude ?? null),
    aliases: tidyAliases(givenOr(entry.aliases, earlier.aliases) ?? [], code),
    formerCodes: formerCodesAfter(earlier, code),
  };
}

function problemOf(port: Port): [field: string, cause: string] | null {
  if (!isUsableCode(port.code)) return ['code', `${quoted(port.code)} cannot be a port’s code.`];
  if (port.locode !== null && !isLocode(port.locode)) {
    return [
      'locode',
      `${quoted(port.locode)} is not a UN/LOCODE: two letters for the country, and three for the place.`,
    ];
  }
  if ((port.latitude === null) !== (port.longitude === null)) {
    return [port.latitude === null ? 'latitude' : 'longitude', 'A position needs both a latitude and a longitude.'];
  }
  if (port.aliases.length > DATA_LIMITS.aliasesOfPort) {
    return ['aliases', `A port has at most ${DATA_LIMITS.aliasesOfPort} aliases.`];
  }
  const bad = port.aliases.find((alias) => ALIAS_SEPARATOR.test(alias) || !isUsableCode(alias));
  return bad === undefined ? null : ['aliases', `${quoted(bad)} cannot be an alias.`];
}

/** Where one of these ports has a code or alias of another port: which, in which field, and why that cannot be. */
export function findClashes(all: Port[], suspects: Port[]): { port: Port; field: string; cause: string }[] {
  const suspectIds = new Set(suspects.map(({ id }) => id));
  const owners = new Map<string, Port>();
  const clashes: ReturnType<typeof findClashes> = [];
  for (const port of [...all.filter(({ id }) => !suspectIds.has(id)), ...suspects]) {
    for (const code of [port.code, ...port.aliases]) {
      const owner = owners.get(codeKey(code));
      if (!owner) owners.set(codeKey(code), port);
      else {
        const cause =
          owner.key === codeKey(code)
            ? `${code} is already a port of its own. Delete that port, or undo the import that made it.`
            : `${code} is already an alias of ${owner.code}.`;
        clashes.push({ port, field: code === port.code ? 'code' : 'aliases', cause });
      }
    }
  }
  return clashes;
}

/** A row finds its port by its id, which lets it change the code, or else by its code. */
export function putPorts(changeSet: ChangeSet, entries: PortEntry[]): void {
  const { ports } = changeSet.tables;
  const byKey = new Map(ports.rows.map((port) => [port.key, port]));
  const given = new Map<string, { port: Port; index: number }>();
  for (const [index, entry] of entries.entries()) {
    const code = tidyCode(entry.code);
    const earlier = entry.id ? ports.get(entry.id) : (byKey.get(codeKey(code)) ?? changeSet.blankPort(code));
    const holder = byKey.get(codeKey(code));
    if (!earlier) changeSet.complain([index, 'id'], 'There is no such port.');
    else if (given.has(earlier.id)) changeSet.complain([index, 'code'], `${code} is listed twice.`);
    else if (holder && holder.id !== earlier.id)
      changeSet.complain([index, 'code'], `Another port has the code ${code}.`);
    else {
      const port = merged(earlier, entry, entry.id ? code : earlier.code);
      const problem = problemOf(port);
      if (problem) changeSet.complain([index, problem[0]], problem[1]);
      byKey.set(port.key, ports.put(port));
      given.set(port.id, { port, index });
    }
  }
  assertRoom(ports.size, DATA_LIMITS.ports, 'ports');
  const suspects = [...given.values()].map(({ port }) => port);
  for (const { port, field, cause } of findClashes(ports.rows, suspects)) {
    changeSet.complain([given.get(port.id)?.index ?? 0, field], cause);
  }
  changeSet.reindex();
}
