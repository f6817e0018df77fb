import type * as FileType from 'file-type';
import { importPackage } from '../import-package.ts';
import { endingOf, kindNamed, textKind, type Kind } from './kinds.ts';

const loadFileType = () => importPackage<typeof FileType>('file-type');

const HEAD_BYTES = 16 * 1024;
const ZIP = Buffer.from('PK\x03\x04', 'latin1');
const COMPOUND = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const UNKNOWN: Kind = { types: ['application/octet-stream'], endings: [] };

// Office's formats are containers, told apart by the name of a part that may be anywhere in the file. The first that is found wins.
const parts = (encoding: BufferEncoding, names: Record<string, string>) => Object.entries(names).map(([ending, name]) => [ending, Buffer.from(name, encoding)] as const);
const ZIP_PARTS = parts('latin1', { docm: 'word/vbaProject', xlsm: 'xl/vbaProject', pptm: 'ppt/vbaProject', docx: 'word/document', xlsx: 'xl/workbook', pptx: 'ppt/presentation' });
const COMPOUND_PARTS = parts('utf16le', { msg: '__substg1.0_', doc: 'WordDocument\0', ppt: 'PowerPoint Document\0', xls: 'Workbook\0' });
const OVERLAP = 64;

function isText(head: Buffer): boolean {
  const mark = head.subarray(0, 2).toString('hex');
  const text = new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'latin1').decode(head);
  // eslint-disable-next-line no-control-regex -- These are the characters that text does not have.
  return !/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(text);
}

/** Watches a file go by, and then says what it is. It holds only the first few kilobytes. */
export class Sniffer {
  private head = Buffer.alloc(0);
  private tail = Buffer.alloc(0);
  private readonly found = new Set<string>();

  see(chunk: Buffer): void {
    if (this.head.length < HEAD_BYTES) this.head = Buffer.concat([this.head, chunk.subarray(0, HEAD_BYTES - this.head.length)]);
    const join = Buffer.concat([this.tail, chunk.subarray(0, OVERLAP)]);
    for (const [ending, name] of this.containerParts()) if (chunk.includes(name) || join.includes(name)) this.found.add(ending);
    this.tail = Buffer.concat([this.tail, chunk.subarray(-OVERLAP)]).subarray(-OVERLAP);
  }

  /** `isVague`: it is text, a container or nothing known, and so might be some format that we cannot tell. */
  async kindOf(name: string): Promise<Kind & { isVague?: boolean }> {
    const { head } = this;
    const ending = endingOf(name);
    const start = head.toString('latin1', 0, 1024);
    // PDF readers allow something before the signature, and some scanners write it.
    const isPdf = start.startsWith('%PDF-') || (ending === 'pdf' && /%PDF-\d/.test(start));
    const named = this.containerParts().find(([part]) => this.found.has(part))?.[0] ?? (isPdf ? 'pdf' : start.startsWith('{\\rtf') ? 'rtf' : undefined);
    if (named) return kindNamed(named) as Kind;
    // Before the signatures, since some are two letters with which text may begin.
    if (isText(head)) return { ...textKind(ending), isVague: true };
    const { fileTypeFromBuffer } = await loadFileType();
    const detected = await fileTypeFromBuffer(head).catch(() => undefined);
    const kind = detected ? (kindNamed(detected.mime) ?? { types: [detected.mime], endings: [detected.ext] }) : this.startsWith(ZIP) ? (kindNamed('zip') as Kind) : UNKNOWN;
    return { ...kind, isVague: !detected || ['zip', 'cfb'].includes(detected.ext) };
  }

  private startsWith(signature: Buffer): boolean {
    return this.head.subarray(0, signature.length).equals(signature);
  }

  private containerParts() {
    return this.startsWith(ZIP) ? ZIP_PARTS : this.startsWith(COMPOUND) ? COMPOUND_PARTS : [];
  }
}

/** `accepted` are types, families such as `image/*`, and endings. With none, every file is accepted. */
export async function isAccepted(kind: Kind & { isVague?: boolean }, name: string, accepted: readonly string[]): Promise<boolean> {
  const { types, endings } = kind;
  const fits = (entry: string) => entry === '*/*' || types.includes(entry) || endings.includes(entry) || entry === types[0]?.replace(/\/.*/, '/*');
  if (!accepted.length || accepted.some(fits)) return true;
  // A format that has no known signature can only go by its name.
  const ending = endingOf(name);
  return Boolean(kind.isVague) && accepted.includes(ending) && !kindNamed(ending) && !(await loadFileType()).supportedExtensions.has(ending);
}
