import { Readable } from 'node:stream';
import type * as S3 from '@aws-sdk/client-s3';
import type * as Storage from '@aws-sdk/lib-storage';
import { importPeer } from '../optional-peer.ts';
import type { S3Settings } from './settings.ts';
import type { Area, FileStore } from './store.ts';

const unlessAbsent = (error: Error): undefined => {
  if (error.name !== 'NoSuchKey') throw error;
  return undefined;
};

export const S3_PACKAGES = ['@aws-sdk/client-s3', '@aws-sdk/lib-storage'] as const;

async function connect({ bucket: _bucket, prefix: _prefix, ...settings }: S3Settings) {
  const [sdk, { Upload }] = await Promise.all([importPeer<typeof S3>(S3_PACKAGES[0], 'Storage on S3'), importPeer<typeof Storage>(S3_PACKAGES[1], 'Storage on S3')]);
  const client = new sdk.S3({
    forcePathStyle: settings.endpoint !== undefined,
    requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 },
    // Some compatible servers store the SDK's checksums as part of the file. Our encryption finds damage anyway.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    ...settings,
  });
  return { client, Upload };
}

export function s3Files(settings: S3Settings): FileStore {
  const { bucket: Bucket, prefix: home = '' } = settings;
  let connecting: ReturnType<typeof connect> | undefined;
  const open = () => (connecting ??= connect(settings));
  const at = (area: Area, name: string) => ({ Bucket, Key: `${home}${area}/${name}` });
  const remove = async (area: Area, name: string) => void (await (await open()).client.deleteObject(at(area, name)));
  return {
    remove,
    async write(area, name, content) {
      const { client, Upload } = await open();
      // One part at a time, since each is held in memory.
      await new Upload({ client, queueSize: 1, params: { ...at(area, name), Body: Readable.from(content, { objectMode: false }) } }).done();
    },
    read: async (area, name) => (await (await open()).client.getObject(at(area, name)).catch(unlessAbsent))?.Body as Readable | undefined,
    async keep(name) {
      const CopySource = `${Bucket}/${at('staged', name).Key.split('/').map(encodeURIComponent).join('/')}`;
      if (await (await open()).client.copyObject({ ...at('kept', name), CopySource }).catch(unlessAbsent)) await remove('staged', name);
    },
    async *list(area, prefix = '') {
      const { client } = await open();
      let ContinuationToken: string | undefined;
      do {
        const page = await client.listObjectsV2({ Bucket, Prefix: at(area, prefix).Key, ContinuationToken });
        for (const { Key = '', LastModified } of page.Contents ?? []) yield { name: Key.slice(at(area, '').Key.length), written: LastModified?.getTime() ?? Date.now() };
        ContinuationToken = page.NextContinuationToken;
      } while (ContinuationToken);
    },
  };
}
