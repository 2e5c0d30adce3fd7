import { RpcError, type InstancePath } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';

/** By the extension of RFC 8341, or by the type of RFC 7317. */
const isSecret = ({ steps }: InstancePath): boolean =>
  steps.some(
    ({ node }) =>
      node.extensions.some(({ name }) => name === 'default-deny-all') ||
      ('type' in node && node.type.typedefs.includes('iana-crypt-hash:crypt-hash')),
  );

/** Why data is refused, in words for the status and the log, which more people can read than the keys. */
export function publicReason(error: unknown): string {
  if (!(error instanceof RpcError)) return causeOf(error);
  const { tag, appTag, path, mentions } = error;
  if (![path ?? [], mentions].flat().some(isSecret)) {
    // The parser quotes the text around a mistake.
    return error.describe().replace(/(?<=this is not valid JSON): .*".*/s, '');
  }
  // Only the schema's names, since the key of an entry may be the secret.
  const [open, hidden] = [path?.steps.findLast((step) => !isSecret(step)), path?.steps.filter(isSecret) ?? []];
  const place = [open ?? '', ...hidden.map(({ node }) => node.name)].join('/');
  return `${place}: ${appTag ?? tag}; the details are withheld, since they could show a secret`;
}
