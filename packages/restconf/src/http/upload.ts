import { overLimit, type Limits } from '@yangcomb/core/host';
import express, { type RequestHandler } from 'express';
import { HttpError } from './errors.ts';

/** Reads the body as bytes. By itself, express would refuse a large one only after it has received all of it. */
export function readBody(limits: Limits): RequestHandler {
  const read: RequestHandler = express.raw({ type: () => true, limit: limits.messageBytes });
  const tooBig = (): HttpError =>
    new HttpError(413, 'too-big', overLimit('the message is too large', 'messageBytes', limits));
  return (request, response, next) => {
    if (Number(request.headers['content-length']) > limits.messageBytes) throw tooBig();
    let [received, isOver] = [0, false];
    function finish(error?: unknown): void {
      if (!isOver) next((error as { status?: number } | undefined)?.status === 413 ? tooBig() : error);
      isOver = true;
    }
    read(request, response, finish);
    if (request.headers['transfer-encoding'] === undefined) return;
    request.on('data', ({ length }: Buffer) => {
      if ((received += length) > limits.messageBytes) finish({ status: 413 });
    });
  };
}
