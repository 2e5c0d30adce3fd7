import { at, type ReadContext, type ReaderCustomizer, type State } from '@yangcomb/core';
import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { l2InterfaceVlanTagRewrite } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { isDeepStrictEqual } from 'node:util';
import type { Rewrite } from '../generated/model.ts';
import { keysIn, nameIn, subInterfaces } from './names.ts';
import { idsOf, isDot1ad, isVlanId, tagsOf, validateTags, vlanTypeOf } from './tags.ts';

/** By VPP's number for an operation, how many tags it pops and how many it pushes. */
const operations = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [2, 0],
  [1, 1],
  [1, 2],
  [2, 1],
  [2, 2],
] as const;

type Request = Record<'vtrOp' | 'pushDot1q' | 'tag1' | 'tag2', number>;

function requestFor({ vlanType, popTags = 0, pushTags }: Rewrite): Request {
  const [tag1 = 0, tag2 = 0] = idsOf(pushTags);
  const vtrOp = operations.findIndex(([pops, pushes]) => pops === popTags && pushes === pushTags.length);
  return { vtrOp, pushDot1q: Number(pushTags.length > 0 && !isDot1ad(vlanType)), tag1, tag2 };
}

/** VPP forgets a rewrite when the port stops switching. As this is below `l2`, it is written again after that. */
@injectable()
export class RewriteWriter implements WriterCustomizer<Rewrite> {
  readonly path = subInterfaces.l2.rewrite;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate({ vlanType, popTags = 0, pushTags }: Rewrite, context: ValueContext): void {
    if (popTags + pushTags.length === 0) throw new Error('a rewrite needs pop-tags or push-tags');
    validateTags(pushTags, vlanType);
    // VPP pushes them again on the way out.
    const known = idsOf(context.ancestor(subInterfaces).tags.tag).filter((id) => id !== 'any').length;
    if (popTags > known)
      throw new Error(`pop-tags cannot exceed the ${known} that the sub-interface matches by their id`);
  }

  async create(rewrite: Rewrite, context: WriteContext): Promise<void> {
    const { swIfIndex } = await this.names.require(nameIn(context), context);
    await this.vpp.call(l2InterfaceVlanTagRewrite, { swIfIndex, ...requestFor(rewrite) });
  }

  update(_before: Rewrite, after: Rewrite, context: WriteContext): Promise<void> {
    return this.create(after, context);
  }

  async delete(_rewrite: Rewrite, context: WriteContext): Promise<void> {
    const details = await this.names.find(nameIn(context), context);
    if (details) await this.vpp.call(l2InterfaceVlanTagRewrite, { swIfIndex: details.swIfIndex });
  }
}

/** Also the initializer. */
@injectable()
export class RewriteReader implements ReaderCustomizer<Rewrite> {
  readonly path = subInterfaces.l2.rewrite;

  constructor(@inject(InterfaceNames) private readonly names: InterfaceNames) {}

  async read(context: ReadContext): Promise<State<Rewrite> | undefined> {
    const details = await this.names.get(nameIn(context), context);
    if (!details?.vtrOp) return undefined;
    const { vtrOp, vtrPushDot1q: pushDot1q, vtrTag1: tag1, vtrTag2: tag2 } = details;
    const configured = context.config(at(this.path, ...keysIn(context)));
    if (configured && isDeepStrictEqual(requestFor(configured), { vtrOp, pushDot1q, tag1, tag2 })) return configured;

    const [pops, pushes] = operations[vtrOp] ?? [0, 0];
    const ids = [tag1, tag2].slice(0, pushes);
    const dot1ad = pushes > 0 && !pushDot1q;
    if (!ids.every(isVlanId)) return undefined;
    return { vlanType: vlanTypeOf(dot1ad), popTags: pops || undefined, pushTags: tagsOf(ids, dot1ad) };
  }
}
