import ipaddr from 'ipaddr.js';

/** The addresses of an IPv4 prefix, as numbers. */
export interface Block {
  readonly first: number;
  readonly size: number;
}

export const toNumber = (address: string): number => Buffer.from(ipaddr.IPv4.parse(address).octets).readUInt32BE();

export const toAddress = (number: number): string => [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff).join('.');

export function toBlock(prefix: string): Block {
  const [address = '', length] = prefix.split('/');
  return { first: toNumber(address), size: 2 ** (32 - Number(length)) };
}

export const toPrefix = ({ first, size }: Block): string => `${toAddress(first)}/${32 - Math.log2(size)}`;

export const addressesOf = ({ first, size }: Block): number[] =>
  Array.from({ length: size }, (_, index) => first + index);

/** The block of twice the size that holds this one. */
export const doubled = ({ first, size }: Block): Block => ({ first: first - (first % (2 * size)), size: 2 * size });

/** The fewest blocks that have the same addresses, in ascending order. */
export function merged(blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  for (let block of blocks.toSorted((a, b) => a.first - b.first)) {
    while (result.at(-1)?.size === block.size && result.at(-1)?.first === doubled(block).first) {
      result.pop();
      block = doubled(block);
    }
    result.push(block);
  }
  return result;
}
