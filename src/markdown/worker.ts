import { parentPort } from 'node:worker_threads';
import { renderComment } from './comment.js';
import { renderPost } from './post.js';
import type { PostSource } from './renderer.js';

parentPort?.on('message', (source: PostSource | string) => {
  try {
    parentPort?.postMessage(
      typeof source === 'string' ? renderComment(source) : renderPost(source),
    );
  } catch (error) {
    const overflowedStack = error instanceof RangeError;
    if (!overflowedStack) throw error;
    parentPort?.postMessage(undefined);
  }
});
parentPort?.postMessage('ready');
