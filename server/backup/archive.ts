import type { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import yauzl from 'yauzl';
import { InputError } from '../../engine/input-error.js';
import { BACKUP_FORMAT, MANIFEST_ENTRY, type Manifest, manifestSchema } from './format.js';

export interface Archive {
  manifest: Manifest;
  read(entry: string): Promise<Readable>;
  close(): void;
}

const LARGEST_MANIFEST = 256 * 2 ** 20;

export const badBackup = (path: string, cause: string): InputError =>
  new InputError([{ path: [], place: path, cause }]);

function listEntries(zip: yauzl.ZipFile): Promise<Map<string, yauzl.Entry>> {
  const entries = new Map<string, yauzl.Entry>();
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: yauzl.Entry) => {
      entries.set(entry.fileName, entry);
      zip.readEntry();
    });
    zip
      .once('end', () => resolve(entries))
      .once('error', reject)
      .readEntry();
  });
}

/** Throws an InputError for a file that is not a backup. */
export async function openArchive(path: string): Promise<Archive> {
  let zip: yauzl.ZipFile | undefined;
  try {
    const opened = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, {
      lazyEntries: true,
      autoClose: false,
    });
    zip = opened;
    const entries = await listEntries(opened);
    const read = async (name: string): Promise<Readable> => {
      const entry = entries.get(name);
      if (!entry || (name === MANIFEST_ENTRY && entry.uncompressedSize > LARGEST_MANIFEST))
        throw new Error(`it lacks ${name}`);
      return promisify<yauzl.Entry, Readable>(opened.openReadStream.bind(opened))(entry);
    };
    return {
      manifest: manifestSchema.parse(await json(await read(MANIFEST_ENTRY))),
      read,
      close: () => opened.close(),
    };
  } catch (error) {
    zip?.close();
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw badBackup(path, 'there is no such file');
    if (code === 'EACCES') throw badBackup(path, 'this user may not read it');
    throw badBackup(path, `is not a whole backup in the format ${BACKUP_FORMAT}`);
  }
}
