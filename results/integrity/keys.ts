import { createHash, createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import fs from 'node:fs';
import { InputError } from '../../harness/input/input-error.ts';
import { readText } from '../../harness/input/text.ts';

function readKey(path: string, kind: string, create: (pem: string) => KeyObject, advice: string): KeyObject {
  const text = readText(fs, path, 1);
  let key: KeyObject | undefined;
  try {
    // OpenSSL would ask the terminal for a passphrase, and wait.
    if (!text.includes('ENCRYPTED')) key = create(text);
  } catch {
    key = undefined;
  }
  if (key?.asymmetricKeyType === 'ed25519') return key;
  throw new InputError(`${path}: this is not an Ed25519 ${kind} in PEM form, with no passphrase. ${advice}`);
}

export const readPrivateKey = (path: string): KeyObject =>
  readKey(
    path,
    'private key',
    createPrivateKey,
    'Make one with "openssl genpkey -algorithm ed25519 -out key.pem"',
  );

/** A private key will do too. */
export const readPublicKey = (path: string): KeyObject =>
  readKey(path, 'key', createPublicKey, 'The signer gets it with "openssl pkey -in key.pem -pubout"');

/** The SHA-256 of the public key in DER form. */
export function fingerprintOf(publicKey: KeyObject): string {
  return createHash('sha256')
    .update(publicKey.export({ type: 'spki', format: 'der' }))
    .digest('hex');
}
