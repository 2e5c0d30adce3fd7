import { StartupError, type Logger } from '@yangcomb/core';
import type { DataFolder } from '@yangcomb/core/host';
import { causeOf, readText } from '@yangcomb/yang';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { createSecureContext, type TlsOptions } from 'node:tls';
import { isWildcard } from './locations.ts';
import type { RestconfSettings } from './settings.ts';

/** Both in PEM. The certificate may be followed by its chain. */
export interface Credentials {
  readonly cert: string;
  readonly key: string;
}

const dayMs = 24 * 60 * 60 * 1000;

/** The user's certificate and key, or else the pair in the data folder, which is made if it is missing. */
export async function credentialsFor(
  { certificate, key, host }: RestconfSettings['https'],
  folder: DataFolder,
  logger: Logger,
): Promise<Credentials> {
  if (certificate !== undefined && key !== undefined)
    return load(certificate, key, 'check restconf.https.certificate and restconf.https.key', logger);
  if (certificate !== undefined || key !== undefined)
    throw new StartupError('set both restconf.https.certificate and restconf.https.key, or neither');

  const [certificateFile, keyFile] = [folder.file('https-certificate.pem'), folder.file('https-key.pem')];
  if (!existsSync(certificateFile)) {
    const made = await selfSigned(host);
    // The certificate comes last, so that an agent that is killed here starts afresh.
    save(keyFile, made.key);
    save(certificateFile, made.cert);
    logger.info(`made the self-signed certificate ${certificateFile}`);
  }
  return load(certificateFile, keyFile, `remove ${certificateFile} to have a new pair made`, logger);
}

/** A client without a good certificate still gets through the handshake: it may have a password, and is told if not. */
export function clientTrustFor({ clientCa }: RestconfSettings['https']): TlsOptions {
  if (clientCa === undefined) return {};
  try {
    const ca = readText(clientCa);
    new X509Certificate(ca);
    return { ca, requestCert: true, rejectUnauthorized: false };
  } catch (error) {
    throw new StartupError(`restconf.https.clientCa must be a file of certificates in PEM: ${causeOf(error)}`);
  }
}

function load(certificateFile: string, keyFile: string, remedy: string, logger: Logger): Credentials {
  const refusal = (reason: string): StartupError => new StartupError(`cannot serve HTTPS: ${reason}; ${remedy}`);
  function attempt<T>(action: () => T, reason?: string): T {
    try {
      return action();
    } catch (error) {
      throw refusal(reason ?? causeOf(error));
    }
  }

  const credentials = attempt(() => ({ cert: readText(certificateFile), key: readText(keyFile) }));
  const certificate = attempt(
    () => new X509Certificate(credentials.cert),
    `${certificateFile} holds no certificate in PEM`,
  );
  // Without a passphrase, OpenSSL would ask for one on the terminal.
  const key = attempt(
    () => createPrivateKey({ key: credentials.key, passphrase: '' }),
    `${keyFile} holds no private key in PEM without a passphrase`,
  );
  if (!certificate.checkPrivateKey(key)) throw refusal(`${keyFile} is not the key of ${certificateFile}`);
  attempt(() => createSecureContext(credentials));
  if (Date.parse(certificate.validTo) < Date.now())
    logger.warn(`${certificateFile} expired on ${certificate.validTo}; ${remedy}`);
  return credentials;
}

async function selfSigned(host: string): Promise<Credentials> {
  const { generate } = await import('selfsigned');
  const names = new Set(['localhost', '127.0.0.1', '::1', hostname(), ...(isWildcard(host) ? [] : [host])]);
  const pair = await generate([{ name: 'commonName', value: 'yangcomb' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    // A client's clock may be behind.
    notBeforeDate: new Date(Date.now() - dayMs),
    notAfterDate: new Date(Date.now() + 3650 * dayMs),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      {
        name: 'subjectAltName',
        altNames: [...names].map((name) => (isIP(name) ? { type: 7, ip: name } : { type: 2, value: name })),
      },
    ],
  });
  return { cert: pair.cert, key: pair.private };
}

function save(file: string, text: string): void {
  try {
    writeFileSync(`${file}.new`, `${text.trimEnd()}\n`, { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  } catch (error) {
    throw new StartupError(`cannot write ${file}: ${causeOf(error)}`);
  }
}
