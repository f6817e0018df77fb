import { generateKeyPairSync, sign } from 'node:crypto';

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  return Buffer.concat([Buffer.from([tag, ...(length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255])]), body]);
}
const sequence = (...parts) => der(0x30, ...parts);

/** A self-signed certificate for 127.0.0.1. It is made here so that the tests need neither openssl nor a stored key. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const ed25519 = sequence(der(0x06, [43, 101, 112]));
  const name = sequence(der(0x31, sequence(der(0x06, [85, 4, 3]), der(0x0c, 'test'))));
  const validity = sequence(der(0x17, '200101000000Z'), der(0x18, '99991231235959Z'));
  const altName = sequence(der(0x06, [85, 29, 17]), der(0x04, sequence(der(0x87, [127, 0, 0, 1]))));
  const version3 = der(0xa0, der(0x02, [2]));
  const body = sequence(version3, der(0x02, [1]), ed25519, name, validity, name, publicKey.export({ type: 'spki', format: 'der' }), der(0xa3, sequence(altName)));
  const base64 = sequence(body, ed25519, der(0x03, [0], sign(null, body, privateKey))).toString('base64').replace(/.{64}(?!$)/g, '$&\n');
  return { key: privateKey.export({ type: 'pkcs8', format: 'pem' }), cert: `-----BEGIN CERTIFICATE-----\n${base64}\n-----END CERTIFICATE-----\n` };
}
