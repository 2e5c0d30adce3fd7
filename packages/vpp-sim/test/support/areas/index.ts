// Each area of VPP has a file here, which may export:
// - `state(vpp)`: an object with its dumps.
// - `clear(vpp)`: removes all that it has, as if VPP had just started.
// - `forgetHistory(vpp, count)`: makes a VPP that has been cleared number its next objects as a fresh one would.
// - `operations`: `[weight, name of a binding, arbitrary fields]` for random requests, sensible or not.
// - `wouldCrash(simulator, binding, fields)`: whether a request must be kept from a real VPP.
// - `comparable(answer)`: a reply or a dump's entry, without what VPP leaves to chance.
import * as acl from './acl.ts';
import * as devices from './devices.ts';
import * as ip from './ip.ts';
import * as lisp from './lisp.ts';
import * as nat from './nat.ts';
import * as nsh from './nsh.ts';
import * as routing from './routing.ts';
import * as switching from './switching.ts';

/** In the order in which they can be cleared. */
export const areas = { nsh, lisp, nat, acl, routing, switching, ip, devices };
