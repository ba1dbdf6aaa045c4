import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { z } from 'zod';
import { DAY, HOUR } from '../../clock.js';
import { insertUser, type User } from '../../models/accounts/user.js';
import { CommentStatus } from '../../models/comments/comment.js';
import { addComment } from '../../models/comments/writing.js';
import { postForm } from '../../models/posts/form.js';
import { PostStatus } from '../../models/posts/post.js';
import { createPost } from '../../models/posts/writing.js';
import { saveSettings } from '../../models/settings.js';
import type { Store } from '../../models/store.js';

const sampleComment = z.object({
  by: z.string(),
  text: z.string(),
  pending: z.boolean().default(false),
});

const samplePost = z.looseObject({
  daysAgo: z.number(),
  comments: z.array(sampleComment).default([]),
});

export async function fillWithSamples(store: Store): Promise<void> {
  const account = {
    username: 'demo',
    email: 'demo@example.com',
    name: 'Sample Author',
    profile: 'A stand-in for you. Log in as demo, password demo, and change anything you like.',
  };
  const owner = await insertUser(store, account, await store.passwords.hash('demo'));
  await saveSettings(store, {
    title: 'The Sample Daybook',
    description: 'Sample notes on writing, code and paying attention.',
  });
  const text = await readFile(new URL('posts.yaml', import.meta.url), 'utf8');
  for (const sample of z.array(samplePost).parse(parse(text)).toReversed()) {
    await addSample(store, owner, sample);
  }
}

async function addSample(store: Store, owner: User, sample: z.infer<typeof samplePost>) {
  let time = store.clock.now() - sample.daysAgo * DAY;
  const then: Store = { ...store, clock: { now: () => time } };
  const values = postForm.parse({ status: PostStatus.published, ...sample });
  const post = await createPost(then, values, owner);
  for (const { by, text, pending } of sample.comments) {
    time += 3 * HOUR;
    await addComment(then, post, {
      author: by,
      email: 'sample@example.com',
      url: '',
      content: text,
      byOwner: by === owner.name,
      status: pending ? CommentStatus.pending : CommentStatus.approved,
    });
  }
}
