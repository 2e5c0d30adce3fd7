/**
 * An answer without what differs between two runs of VPP: its process id, the random part of a tunnel's MAC, and a
 * field of a bridge domain's members that VPP does not initialise.
 */
export function comparable(answer) {
  if (Array.isArray(answer)) return answer.map(comparable);
  if ('vpePid' in answer) return { ...answer, vpePid: answer.vpePid > 0 };
  if (answer.interfaceDevType === 'VXLAN') return { ...answer, l2Address: answer.l2Address.slice(0, 5) };
  if (answer.swIfDetails)
    return { ...answer, swIfDetails: answer.swIfDetails.map((each) => ({ ...each, context: 0 })) };
  return answer;
}
