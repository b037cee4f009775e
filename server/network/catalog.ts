// Finds a workspace's port or equipment type from the way a file or a request writes it.
import { groupBy } from '../../engine/arrays.js';
import type { EquipmentType, Port } from '../db/client.js';
import { withoutAccents } from '../tables/cells.js';
import { codeKey } from '../tables/values/codes.js';
import { readSizeType, type SizeType } from '../tables/values/size-types.js';

/** A spreadsheet turns the code 007 into the number 7. */
const withoutLeadingZeros = (key: string): string => key.replace(/^0+(?=\d+$)/, '');
const looseKey = (text: string): string => withoutLeadingZeros(withoutAccents(codeKey(text)));

type FormerCode = { code: string; until: string };

export const formerCodesOf = ({ formerCodes }: Port): FormerCode[] => (formerCodes ?? []) as FormerCode[];

export class PortIndex {
  private readonly exact = new Map<string, Port>();
  /** Null where several ports answer to the key. */
  private readonly loose = new Map<string, Port | null>();
  /** Who has had each code, oldest first. */
  private readonly former: Map<string, (FormerCode & { port: Port })[]>;

  constructor(ports: Port[]) {
    const givenUp = ports.flatMap((port) => formerCodesOf(port).map((former) => ({ ...former, port })));
    givenUp.sort((one, other) => one.until.localeCompare(other.until));
    this.former = groupBy(givenUp, ({ code }) => codeKey(code));
    for (const port of ports) {
      this.add(port);
      for (const key of new Set([port.code, port.locode, port.name].map((text) => looseKey(text ?? '')))) {
        if (key) this.loose.set(key, this.loose.has(key) ? null : port);
      }
    }
  }

  add(port: Port): void {
    for (const code of [port.code, ...port.aliases]) this.exact.set(codeKey(code), port);
  }

  /** By its code or an alias. */
  byCode(text: string): Port | undefined {
    return this.exact.get(codeKey(text));
  }

  /** Also by a code that a port has given up, or by a name or a UN/LOCODE that only one port has. */
  find(text: string): Port | undefined {
    const formerHolder = this.former.get(codeKey(text))?.at(-1)?.port;
    return this.byCode(text) ?? formerHolder ?? this.loose.get(looseKey(text)) ?? undefined;
  }

  /**
   * The port that each code means, or meant when it was `writtenAt`, though another may have the code by now.
   * Of two codes that mean one port, the port's own has it, or else the first.
   */
  idsOf(codes: string[], writtenAt?: Date): Map<string, string | null> {
    const then = writtenAt?.toISOString();
    const holderOf = (code: string): Port | undefined => {
      const [former, now] = [this.former.get(codeKey(code)), this.byCode(code)];
      return former?.find(({ until }) => then && until > then)?.port ?? (now?.code === code ? now : undefined);
    };
    const ids = new Map<string, string | null>(codes.map((code) => [code, null]));
    const taken = new Set<string>();
    for (const portOf of [holderOf, (code: string) => this.find(code)]) {
      for (const code of codes) {
        const id = ids.get(code) ? undefined : portOf(code)?.id;
        if (!id || taken.has(id)) continue;
        ids.set(code, id);
        taken.add(id);
      }
    }
    return ids;
  }
}

export class EquipmentIndex {
  private readonly exact = new Map<string, EquipmentType>();
  private readonly bySizeType = new Map<string, EquipmentType>();

  constructor(types: EquipmentType[]) {
    for (const type of types.toSorted((a, b) => a.code.localeCompare(b.code, 'en'))) this.add(type);
  }

  add(type: EquipmentType): void {
    this.exact.set(type.key, type);
    const standard = readSizeType(type.code)?.code;
    if (standard && (standard === type.key || !this.bySizeType.has(standard))) this.bySizeType.set(standard, type);
  }

  byCode(text: string): EquipmentType | undefined {
    return this.exact.get(codeKey(text));
  }

  /** Also by another spelling of its size-type: 45G1 finds 40HC. */
  find(text: string): EquipmentType | undefined {
    return this.byCode(text) ?? this.bySizeType.get(readSizeType(text)?.code ?? '');
  }

  /** The workspace's own type, or else the standard one that the text names. */
  describe(text: string): SizeType | null {
    const own = this.find(text);
    return own ? { code: own.code, name: own.name ?? '', teuFactor: own.teuFactor } : readSizeType(text);
  }
}
