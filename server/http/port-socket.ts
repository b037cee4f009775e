import { Duplex } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';

/** Each chunk waits for this answer, so a slow reader holds the writer back. */
const GO_ON = null;

/** One end of a channel between threads, as a socket that node:http can speak over. It opens no port on the machine. */
export function socketOver(port: MessagePort): Duplex {
  let [isOpen, owesAnswer] = [true, false];
  let waitingWrite: (() => void) | undefined;

  function answer(): void {
    if (owesAnswer) port.postMessage(GO_ON);
    owesAnswer = false;
  }

  function finishWrite(): void {
    const done = waitingWrite;
    waitingWrite = undefined;
    done?.();
  }

  const socket = new Duplex({
    allowHalfOpen: false,
    read: answer,
    write(chunk: Buffer, _encoding, done) {
      if (!isOpen) return done();
      waitingWrite = done;
      port.postMessage(chunk);
    },
  });
  socket.once('finish', () => port.close()).once('close', () => port.close());
  port.on('message', (chunk: Uint8Array | typeof GO_ON) => {
    if (chunk === GO_ON) return finishWrite();
    owesAnswer = true;
    if (socket.push(chunk)) answer();
  });
  port.once('close', () => {
    isOpen = false;
    socket.push(null);
    finishWrite();
  });
  return socket;
}
