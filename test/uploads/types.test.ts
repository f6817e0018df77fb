import { expect, test } from 'vitest';
import { soon } from '../submissions/helpers.ts';
import { adding, namesOn, servePlans } from './helpers.ts';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const ZEROS = '\0'.repeat(64);
const JPEG = bytes('\xff\xd8\xff\xe0\0\x10JFIF\0', ZEROS);
const PNG = Buffer.from('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==', 'base64');
const HEIC = bytes('\0\0\0\x18ftypheic\0\0\0\0mif1heic', ZEROS);
const PROGRAM = bytes('MZ\x90\0\x03', ZEROS);
// The part that names the kind comes late, as it does in a document with pictures.
const zipWith = (part) => bytes('PK\x03\x04', '\0'.repeat(100_000), part);
const WORD_97 = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(600), Buffer.from('WordDocument\0', 'utf16le')]);

test.each([
  ['an upper-case ending', '.jpg', 'IMG_0001.JPG', 'image/jpeg', JPEG, 'image/jpeg'],
  ["a phone's HEIC where JPEG is asked for", 'image/jpeg', 'IMG_0001.HEIC', 'application/octet-stream', HEIC, 'image/heic'],
  ['a HEIC as a picture', 'image/*', 'IMG_0001.heic', '', HEIC, 'image/heic'],
  ['a CSV that Windows labels as Excel', 'text/csv', 'Rates.CSV', 'application/vnd.ms-excel', bytes('name,rate\r\nSi\xe2n,\xa35\r\n'), 'text/csv'],
  ['a CSV in UTF-16', 'csv', 'rates.csv', 'text/csv', Buffer.from('\ufeffname\trate\r\n', 'utf16le'), 'text/csv'],
  ['text that begins as a bitmap does', 'txt', 'cars.txt', 'text/plain', bytes('BMW, Audi'), 'text/plain'],
  ['a PNG that is named as a JPEG', ['jpg', 'png'], 'scan.jpg', 'image/jpeg', PNG, 'image/png'],
  ['a PDF with no ending', 'application/pdf', 'scan', '', bytes('%PDF-1.4\n'), 'application/pdf'],
  ['a PDF with something before its signature', 'pdf', 'scan.pdf', 'application/pdf', bytes('\r\n\xef\xbb\xbf%PDF-1.4\n'), 'application/pdf'],
  ['a Word document', 'docx', 'letter.docx', 'application/zip', zipWith('word/document.xml'), 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  ['an old Word document', 'doc', 'letter.doc', '', WORD_97, 'application/msword'],
  ['a format with no signature, by its ending', '.gpx', 'walk.gpx', '', bytes('<gpx></gpx>'), 'text/plain'],
])('%s is accepted', async (_, accept, name, type, content, found) => {
  const { user, sent } = await servePlans({ accept });
  expect((await user.upload({ plans: new File([content], name, { type }) })).errors).toEqual([]);
  await user.submit();
  await soon(() => sent[0]?.data.files.plans).toMatchObject([{ name, type: found }]);
});

test.each([
  ['a program named as a PDF', { accept: 'pdf' }, 'plan.pdf', PROGRAM],
  ['a program named as a CSV', { accept: 'csv' }, 'rates.csv', PROGRAM],
  ['a web page named as a picture', { accept: 'image/*' }, 'photo.png', bytes('<html><script></script>')],
  ['an archive named as a document', { accept: 'docx' }, 'letter.docx', zipWith('setup.exe')],
  ['a document with macros', { accept: 'docx' }, 'letter.docx', zipWith('word/document.xml word/vbaProject.bin')],
  ['a HEIC, when the field says so', { accept: 'jpg', heic: false }, 'photo.jpg', HEIC],
])('%s is refused', async (_, field, name, content) => {
  const { user } = await servePlans(field);
  const page = await user.upload(adding(new File([content], name, { type: 'application/pdf' })));
  expect([page.errors, namesOn(page)]).toEqual([[expect.stringMatching(/^The selected file must be a /)], []]);
});
