// The same as `model.ts` and `dataplane.ts`, for the tutorial's distribution. A configuration is each tunnel's `dst` by id.
import { expect } from '@jest/globals';
import { vxlanAddDelTunnelV3 } from '@yangcomb/vpp/api';

const vxlans = '/data/sample-plugin:sample-plugin/vxlans';
const src = '10.0.0.1';
const foreignDst = '10.9.0.2';
const ids = [...'abcdefgh'];

export async function configurationOf(restconf) {
  const { json } = await restconf.get(vxlans);
  return Object.fromEntries((json['sample-plugin:vxlans']?.['vxlan-tunnel'] ?? []).map(({ id, dst }) => [id, dst]));
}

export class Editor {
  constructor(random) {
    this.random = random;
  }

  /** Destinations pass from one tunnel to another. */
  edit() {
    const shift = this.random.below(ids.length);
    const tunnels = this.random.some(ids).map((id, index) => ({ id, src, dst: `10.0.1.${shift + index}` }));
    return {
      request: ['PUT', vxlans, { 'sample-plugin:vxlans': { 'vxlan-tunnel': tunnels } }],
      after: Object.fromEntries(tunnels.map(({ id, dst }) => [id, dst])),
      isPossible: true,
    };
  }
}

export class Inspector {
  #foreign;

  constructor(vpp) {
    this.vpp = vpp;
  }

  async addForeign() {
    await this.vpp.client.call(vxlanAddDelTunnelV3, { srcAddress: src, dstAddress: foreignDst });
    [this.#foreign] = (await this.vpp.state()).tunnels;
  }

  async expectOnly(configuration) {
    const { tunnels } = await this.vpp.state();
    expect(tunnels).toContainEqual(this.#foreign);
    expect(tunnels.map(({ dstAddress }) => dstAddress).sort()).toEqual(
      [...Object.values(configuration), foreignDst].sort(),
    );
  }
}
