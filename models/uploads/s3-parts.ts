import type { CompletedPart, S3 } from '@aws-sdk/client-s3';

/** The least that S3 takes for any part but the last. */
const PART_BYTES = 5 * 1024 * 1024;

/** Writes an object of unknown length through one buffer. The SDK's own uploader makes two new copies of each part, which outlive it. */
export async function putInParts(client: S3, object: { Bucket: string; Key: string }, content: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void> {
  const part = Buffer.allocUnsafe(PART_BYTES);
  const Parts: CompletedPart[] = [];
  let filled = 0;
  let UploadId: string | undefined;

  async function sendPart(): Promise<void> {
    UploadId ??= (await client.createMultipartUpload(object)).UploadId;
    const PartNumber = Parts.length + 1;
    const { ETag } = await client.uploadPart({ ...object, UploadId, PartNumber, Body: part.subarray(0, filled) });
    Parts.push({ ETag, PartNumber });
    filled = 0;
  }

  try {
    for await (const chunk of content) {
      for (let taken = 0; taken < chunk.length; ) {
        if (filled === PART_BYTES) await sendPart();
        const copied = chunk.copy(part, filled, taken);
        filled += copied;
        taken += copied;
      }
    }
    if (!Parts.length) return void (await client.putObject({ ...object, Body: part.subarray(0, filled) }));
    await sendPart();
    await client.completeMultipartUpload({ ...object, UploadId, MultipartUpload: { Parts } });
  } catch (error) {
    // A failure to tidy up must not hide why the file was refused.
    if (UploadId) await client.abortMultipartUpload({ ...object, UploadId }).catch(() => undefined);
    throw error;
  }
}
