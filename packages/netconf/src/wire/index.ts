// What a client shares with the server. It loads nothing of the server.
export { Deframer, frame } from './framing.ts';
export { base11 } from './hello.ts';
export { baseNamespace, parseMessage, textElement, yangNamespace } from './xml.ts';
