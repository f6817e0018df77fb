import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { S3 } from '@aws-sdk/client-s3';
import { afterAll, beforeAll } from 'vitest';
import { freePort } from './ports.ts';
import { resolvePackage } from './processes.ts';

/** One S3-compatible server for a test file. The result gives settings for an empty part of its bucket, and lists that part's keys. */
export function useS3() {
  const folder = mkdtempSync(join(tmpdir(), 'waymark-s3-'));
  let child, endpoint;
  let parts = 0;
  beforeAll(async () => {
    const port = await freePort();
    endpoint = `http://127.0.0.1:${port}`;
    // Its paged lists use a cipher that OpenSSL has retired.
    const args = ['--openssl-legacy-provider', resolvePackage('s3rver/bin/s3rver.js'), '-d', folder, '-a', '127.0.0.1', '-p', port, '--silent', '--no-vhost-buckets', '--configure-bucket', 'forms'];
    child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => String(chunk).includes('listening') && resolve());
      child.once('exit', () => reject(new Error('s3rver stopped')));
    });
  });
  afterAll(() => (child.kill('SIGKILL'), rmSync(folder, { recursive: true, force: true })));
  return () => {
    const connection = { endpoint, region: 'eu-west-2', credentials: { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' } };
    const prefix = `part ${++parts}/`;
    const client = new S3({ ...connection, forcePathStyle: true, responseChecksumValidation: 'WHEN_REQUIRED' });
    return {
      s3: { ...connection, bucket: 'forms', prefix },
      list: async (area) => ((await client.listObjectsV2({ Bucket: 'forms', Prefix: `${prefix}${area}/` })).Contents ?? []).map(({ Key }) => Key.split('/').at(-1)),
      raw: async (area, name) => Buffer.from(await (await client.getObject({ Bucket: 'forms', Key: `${prefix}${area}/${name}` })).Body.transformToByteArray()),
    };
  };
}
