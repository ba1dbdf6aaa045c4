import { isUnavailable } from '../../db/open.js';
import { renderVerbatim } from '../../markdown/renderer.js';
import { insertArrivingComments, type RenderedComment } from '../../models/importing/comments.js';
import type { Arrival } from '../../models/importing/entry.js';
import { findArrived, freeId, insertArrival } from '../../models/importing/posts.js';
import { imagesIn } from '../../models/media/markup.js';
import type { Body } from '../../models/posts/body.js';
import { digest } from '../../models/secrets.js';
import type { Settings } from '../../models/settings.js';
import { transact, type Store, type Transaction } from '../../models/store.js';
import { slugify } from '../../text.js';
import { cleaned } from './cleaning.js';
import type { MediaImport } from './media.js';
import { reasonFor } from './reasons.js';
import type { Entry, Reading, Source } from './source.js';

const BATCH = 50;

interface Ready {
  label: string;
  arrival: Arrival;
  body: Body;
  comments: RenderedComment[];
}

/**
 * Stores entries some dozens to a transaction, each whole with its comments, so that a run that is
 * cut short can be finished by another. One batch is rendered while the one before it is stored.
 */
export class Batches {
  private readonly seen = new Set<string>();
  private rendering: Promise<Ready | undefined>[] = [];
  private previous: Promise<Ready | undefined>[] = [];

  constructor(
    private readonly store: Store,
    private readonly reading: Reading,
    private readonly source: Source,
    private readonly media: MediaImport,
    private readonly settings: Settings,
  ) {}

  async add(given: Entry): Promise<void> {
    const createdAt = given.createdAt ?? given.publishedAt ?? this.reading.now;
    const key = given.isOwn ? given.key : this.distinct(given.key);
    if (await findArrived(this.store, { key, id: given.id, createdAt })) {
      this.reading.report.skip(given.label, 'It was imported before.');
      return;
    }
    const entry = await this.media.bringAlong(cleaned(given, this.reading));
    const ready = this.render({ ...entry, key, createdAt });
    this.rendering.push(
      ready.catch((error: unknown) => {
        this.reading.report.skip(entry.label, reasonFor(error));
        return undefined;
      }),
    );
    if (this.rendering.length >= BATCH) await this.advance();
  }

  async finish(): Promise<void> {
    await this.advance();
    await this.advance();
  }

  /** Two items that their source does not tell apart remain two. */
  private distinct(given: string): string {
    let key = given;
    do key = digest(key).slice(0, 24);
    while (this.seen.has(key));
    this.seen.add(key);
    return key;
  }

  private async render(entry: Entry & { createdAt: number }): Promise<Ready> {
    const { format, content, summary, cover, createdAt, label } = entry;
    const images = await imagesIn(this.store, `${cover} ${content}`);
    const texts = entry.comments.map((comment) => ({
      format: comment.format,
      content: comment.content,
    }));
    const source = {
      format,
      content,
      summary,
      cover,
      images,
      videoHosts: this.settings.video_hosts,
      comments: texts,
    };
    const prepared = await this.store.markdown.imported(source);
    const { report } = this.reading;
    if (!prepared) report.warn(label, 'It is nested too deeply to render, and shows as typed.');
    else if (prepared.removed.length > 0 && !entry.isOwn)
      report.warn(label, `The sanitiser removes ${prepared.removed.join(', ')}.`);
    return {
      label,
      arrival: { ...entry, updatedAt: entry.updatedAt ?? createdAt },
      body: {
        ...(prepared?.rendered ?? renderVerbatim(content)),
        content: prepared?.content ?? content,
        summary,
        cover,
      },
      comments: entry.comments.map((comment, index) => ({
        ...comment,
        createdAt: comment.createdAt ?? createdAt,
        ...(prepared?.comments[index] ?? { html: renderVerbatim(comment.content).html }),
      })),
    };
  }

  private async advance(): Promise<void> {
    const batch = (await Promise.all(this.previous)).filter((ready) => ready !== undefined);
    this.previous = this.rendering;
    this.rendering = [];
    await this.save(batch);
  }

  /** When a batch fails, its entries are tried one by one, so that only the bad one is left out. */
  private async save(batch: Ready[]): Promise<void> {
    const { report, options } = this.reading;
    const remarks: [string, string][] = [];
    try {
      if (!options.dryRun) {
        await transact(this.store, async (tx) => {
          for (const ready of batch)
            await this.insert(tx, ready, (reason) => remarks.push([ready.label, reason]));
        });
      }
    } catch (error) {
      if (isUnavailable(error)) throw error;
      for (const ready of batch) {
        if (batch.length > 1) await this.save([ready]);
        else report.skip(ready.label, reasonFor(error));
      }
      return;
    }
    for (const remark of remarks) report.warn(...remark);
    for (const { arrival, comments } of batch) {
      report[`${arrival.kind}s`] += 1;
      report.comments += comments.length;
    }
  }

  private async insert(
    tx: Transaction,
    { arrival, body, comments }: Ready,
    warn: (reason: string) => void,
  ) {
    const highest = this.source.highest ?? { posts: 0, comments: 0 };
    const id = await freeId(tx, 'posts', arrival.id, highest.posts);
    const post = await insertArrival(tx, { ...arrival, id }, body);
    if (id !== arrival.id) warn(`Its id was taken, so it is now post ${post.id}.`);
    if (post.kind === 'page' && post.slug !== slugify(arrival.slug || arrival.title))
      warn(`It is now at /${post.slug}.`);
    for (const { ref } of await insertArrivingComments(tx, post.id, comments, highest.comments)) {
      warn(`Comment ${ref} answers one that is missing, and now stands on its own.`);
    }
  }
}
