import type { Readable } from 'node:stream';
import type * as S3 from '@aws-sdk/client-s3';
import { importPeer } from '../optional-peer.ts';
import { putInParts } from './s3-parts.ts';
import type { S3Settings } from './settings.ts';
import type { Area, FileStore } from './store.ts';

const unlessAbsent = (error: Error): undefined => {
  if (error.name !== 'NoSuchKey') throw error;
  return undefined;
};

export const S3_PACKAGE = '@aws-sdk/client-s3';

async function connect({ bucket: _bucket, prefix: _prefix, ...settings }: S3Settings) {
  const sdk = await importPeer<typeof S3>(S3_PACKAGE, 'Storage on S3');
  return new sdk.S3({
    forcePathStyle: settings.endpoint !== undefined,
    requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 },
    // Some compatible servers store the SDK's checksums as part of the file. Our encryption finds damage anyway.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    ...settings,
  });
}

export function s3Files(settings: S3Settings): FileStore {
  const { bucket: Bucket, prefix: home = '' } = settings;
  let connecting: ReturnType<typeof connect> | undefined;
  const open = () => (connecting ??= connect(settings));
  const at = (area: Area, name: string) => ({ Bucket, Key: `${home}${area}/${name}` });
  const remove = async (area: Area, name: string) => void (await (await open()).deleteObject(at(area, name)));
  return {
    remove,
    write: async (area, name, content) => putInParts(await open(), at(area, name), content),
    read: async (area, name) => (await (await open()).getObject(at(area, name)).catch(unlessAbsent))?.Body as Readable | undefined,
    async keep(name) {
      const CopySource = `${Bucket}/${at('staged', name).Key.split('/').map(encodeURIComponent).join('/')}`;
      if (await (await open()).copyObject({ ...at('kept', name), CopySource }).catch(unlessAbsent)) await remove('staged', name);
    },
    async *list(area, prefix = '') {
      const client = await open();
      let ContinuationToken: string | undefined;
      do {
        const page = await client.listObjectsV2({ Bucket, Prefix: at(area, prefix).Key, ContinuationToken });
        for (const { Key = '', LastModified } of page.Contents ?? []) yield { name: Key.slice(at(area, '').Key.length), written: LastModified?.getTime() ?? Date.now() };
        ContinuationToken = page.NextContinuationToken;
      } while (ContinuationToken);
    },
  };
}
