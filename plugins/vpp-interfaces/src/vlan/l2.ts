import type { Context, ReadContext } from '@yangcomb/core';
import type { InterfaceDetails } from '@yangcomb/vpp';
import { injectable, injectFromBase } from 'inversify';
import { InterconnectionReader } from '../l2/interconnection-reader.ts';
import { InterconnectionWriter } from '../l2/interconnection-writer.ts';
import { nameIn, subInterfaces } from './names.ts';

@injectable()
@injectFromBase()
export class SubInterfaceL2Writer extends InterconnectionWriter {
  readonly path = subInterfaces.l2;

  protected nameIn(context: Context): string {
    return nameIn(context);
  }
}

@injectable()
@injectFromBase()
export class SubInterfaceL2Reader extends InterconnectionReader {
  readonly path = subInterfaces.l2;

  protected portIn(context: ReadContext): Promise<InterfaceDetails | undefined> {
    return this.interfaceNames.get(nameIn(context), context);
  }
}
