// What passes between a pool and its workers: one message a line.

import { deserialize, serialize } from 'node:v8';
import type { Outcome } from './job';

export interface Assignment {
  readonly job: string;
  readonly input: unknown;
}

export interface Reply {
  readonly outcome: Outcome<unknown>;
  /** The worker has grown large and should be replaced. */
  readonly spent: boolean;
}

export function encodeMessage(message: Assignment | Reply): string {
  return `${serialize(message).toString('base64')}\n`;
}

export function decodeMessage<Message extends Assignment | Reply>(line: string): Message {
  return deserialize(Buffer.from(line, 'base64'));
}
