// Finds a workspace's port or equipment type from the way a file or a request writes it.
import type { EquipmentType, Port } from '../db/client.js';
import { withoutAccents } from '../tables/cells.js';
import { codeKey } from '../tables/values/codes.js';
import { readSizeType, type SizeType } from '../tables/values/size-types.js';

/** A spreadsheet turns the code 007 into the number 7. */
const withoutLeadingZeros = (key: string): string => key.replace(/^0+(?=\d+$)/, '');
const looseKey = (text: string): string => withoutLeadingZeros(withoutAccents(codeKey(text)));

export class PortIndex {
  private readonly exact = new Map<string, Port>();
  /** Null where several ports answer to the key. */
  private readonly loose = new Map<string, Port | null>();

  constructor(ports: Port[]) {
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

  /** Also by a name or a UN/LOCODE that only one port has. */
  find(text: string): Port | undefined {
    return this.byCode(text) ?? this.loose.get(looseKey(text)) ?? undefined;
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
