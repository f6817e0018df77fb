/** A kind of file. The first type and the first ending are the ones that we use, and the rest are other names for it. */
export interface Kind {
  types: readonly string[];
  endings: readonly string[];
}

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const kind = (endings: string, ...types: string[]): Kind => ({ types, endings: endings.split(' ') });

const TEXT_KINDS = [
  kind('txt text log', 'text/plain'),
  kind('csv', 'text/csv', 'application/csv'),
  kind('tsv', 'text/tab-separated-values'),
  kind('json geojson', 'application/json'),
  kind('xml', 'application/xml', 'text/xml'),
  kind('eml', 'message/rfc822'),
  kind('md', 'text/markdown'),
];

const KINDS = [
  ...TEXT_KINDS,
  kind('pdf', 'application/pdf'),
  kind('rtf', 'application/rtf', 'text/rtf'),
  kind('jpg jpeg jfif jpe', 'image/jpeg', 'image/jpg', 'image/pjpeg'),
  kind('png', 'image/png', 'image/apng'),
  kind('heic heif', 'image/heic', 'image/heif', 'image/heic-sequence', 'image/heif-sequence'),
  kind('tif tiff', 'image/tiff'),
  kind('gif', 'image/gif'),
  kind('bmp', 'image/bmp'),
  kind('webp', 'image/webp'),
  kind('zip', 'application/zip', 'application/x-zip-compressed'),
  kind('doc', 'application/msword'),
  kind('xls', 'application/vnd.ms-excel'),
  kind('ppt', 'application/vnd.ms-powerpoint'),
  kind('msg', 'application/vnd.ms-outlook'),
  kind('docx', `${OFFICE}.wordprocessingml.document`),
  kind('xlsx', `${OFFICE}.spreadsheetml.sheet`),
  kind('pptx', `${OFFICE}.presentationml.presentation`),
  kind('docm', 'application/vnd.ms-word.document.macroenabled.12'),
  kind('xlsm', 'application/vnd.ms-excel.sheet.macroenabled.12'),
  kind('pptm', 'application/vnd.ms-powerpoint.presentation.macroenabled.12'),
  kind('odt', 'application/vnd.oasis.opendocument.text'),
  kind('ods', 'application/vnd.oasis.opendocument.spreadsheet'),
  kind('odp', 'application/vnd.oasis.opendocument.presentation'),
];

/** By type, or by ending with no dot. */
export const kindNamed = (name: string): Kind | undefined => KINDS.find(({ types, endings }) => types.includes(name) || endings.includes(name));

/** Text has no signature, so its name says which kind it is. */
export const textKind = (ending: string): Kind => TEXT_KINDS.find(({ endings }) => endings.includes(ending)) ?? (TEXT_KINDS[0] as Kind);

export const endingOf = (name: string): string => /\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? '';

/** As HTML's `accept`, in which the dot of an ending may be left out. */
export const acceptList = (accept: string | readonly string[] | undefined): string[] =>
  [accept ?? []].flat().flatMap((entry) => entry.split(',')).map((entry) => entry.trim().toLowerCase().replace(/^\./, '')).filter(Boolean);

/** A name as a label: no path, and no character that could hide or reorder the rest. */
export function tidyName(given: string): string {
  const name = given.replace(/^.*[/\\]/s, '').replaceAll('%22', '"').replace(/%0[ad]|[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/giu, '').normalize('NFC').trim();
  const letters = [...name];
  return (letters.length > 150 ? `${letters.slice(0, 130).join('')}…${letters.slice(-19).join('')}` : name) || 'file';
}

/** What to save a file as. A computer opens it by its ending, so that must agree with its content. */
export function downloadName(name: string, type: string): string {
  const endings = kindNamed(type)?.endings;
  return !endings || endings.includes(endingOf(name)) ? name : `${name}.${endings[0]}`;
}
