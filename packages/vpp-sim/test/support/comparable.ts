/** An answer without what differs between two runs of VPP: its process id, and the random part of a tunnel's MAC. */
export function comparable(answer) {
  if (Array.isArray(answer)) return answer.map(comparable);
  if ('vpePid' in answer) return { ...answer, vpePid: answer.vpePid > 0 };
  if (answer.interfaceDevType === 'VXLAN') return { ...answer, l2Address: answer.l2Address.slice(0, 5) };
  return answer;
}
