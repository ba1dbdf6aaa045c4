import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { errorCode } from '../failure.js';
import { packagePath } from '../paths.js';

const IDLE_MS = 60_000;

/**
 * Renders one text at a time off the main thread. Some Markdown takes the parser minutes or
 * overflows its stack, and only a worker can be stopped at a deadline.
 */
export class RenderThread<Result> {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly deadlineMs: number) {}

  render(input: unknown): Promise<Result | undefined> {
    const result = this.queue.then(() => this.run(input));
    this.queue = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    clearTimeout(this.idleTimer);
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async run(input: unknown): Promise<Result | undefined> {
    clearTimeout(this.idleTimer);
    const worker = (this.worker ??= await this.start());
    try {
      worker.postMessage(input);
      const signal = AbortSignal.timeout(this.deadlineMs);
      const [result] = (await once(worker, 'message', { signal })) as [Result | undefined];
      this.idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
      return result;
    } catch (error) {
      await this.close();
      if (['ABORT_ERR', 'ERR_WORKER_OUT_OF_MEMORY'].includes(errorCode(error))) return undefined;
      throw error;
    }
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(packagePath('dist/markdown/worker.js'), {
      resourceLimits: { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 12, stackSizeMb: 1 },
    });
    await once(worker, 'message');
    return worker;
  }
}
