import { parentPort, workerData } from 'node:worker_threads';
import { errorCode, errorMessage } from '../../failure.js';
import { Handle, type Outcome, type Statement } from './handle.js';

export type Reply = Outcome | { message: string; code: string };

let handle: Handle | undefined;

function reply(statement: Statement): Reply {
  try {
    return (handle ??= new Handle(String(workerData), 'writer')).run(statement);
  } catch (error) {
    return { message: errorMessage(error), code: errorCode(error) };
  }
}

parentPort?.on('message', (statement: Statement | 'close') => {
  if (statement === 'close') {
    handle?.close();
    parentPort?.close();
  } else parentPort?.postMessage(reply(statement));
});
