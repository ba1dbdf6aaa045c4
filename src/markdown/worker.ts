import { parentPort, workerData } from 'node:worker_threads';
import { renderComment } from './comment.js';
import { renderPost } from './post.js';

const render = workerData === 'post' ? renderPost : renderComment;

parentPort?.on('message', (markdown: string) => {
  try {
    parentPort?.postMessage(render(markdown));
  } catch (error) {
    const overflowedStack = error instanceof RangeError;
    if (!overflowedStack) throw error;
    parentPort?.postMessage(undefined);
  }
});
parentPort?.postMessage('ready');
