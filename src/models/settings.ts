import { isTimeZone } from '../i18n/dates.js';
import type { Message } from '../i18n/translator.js';
import { choice, integer, line, toggle, wordList } from './forms/fields.js';
import { Form, type Input, type ValuesOf } from './forms/form.js';
import { Refusal } from './forms/refusal.js';
import { outdateVideos } from './posts/outdating.js';
import { transact, type Store } from './store.js';

export const settingsForm = new Form({
  title: line({ label: 'settings.title', required: true, max: 128 }),
  description: line({ label: 'settings.description', hint: 'settings.description.hint', max: 300 }),
  timezone: line({
    label: 'settings.timezone',
    control: 'select',
    required: true,
    max: 64,
    rule: { test: isTimeZone, error: 'invalid.timezone' },
  }),
  theme: line({ label: 'settings.theme', control: 'select', required: true, max: 64 }),
  video_hosts: wordList(
    { label: 'settings.videoHosts', hint: 'settings.videoHosts.hint' },
    { test: (host) => /^[a-z\d-]+(\.[a-z\d-]+)+$/.test(host), error: 'invalid.host' },
  ),
  posts_per_page: integer({ label: 'settings.postsPerPage', min: 1, max: 100 }),
  tag_cloud_size: integer({ label: 'settings.tagCloudSize', min: 1, max: 200 }),
  recent_comments_size: integer({ label: 'settings.recentCommentsSize', min: 1, max: 50 }),
  moderation: choice(
    { label: 'settings.moderation' },
    { all: 'settings.moderation.all', none: 'settings.moderation.none' },
  ),
  comment_order: choice(
    { label: 'settings.commentOrder' },
    { oldest: 'settings.commentOrder.oldest', newest: 'settings.commentOrder.newest' },
  ),
  captcha: toggle({ label: 'settings.captcha', hint: 'settings.captcha.hint' }),
});

export type Settings = ValuesOf<typeof settingsForm>;

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  title: 'Daybook',
  description: '',
  timezone: 'UTC',
  theme: 'default',
  video_hosts: ['www.youtube-nocookie.com', 'www.youtube.com', 'player.vimeo.com'],
  posts_per_page: 10,
  tag_cloud_size: 20,
  recent_comments_size: 10,
  moderation: 'all',
  comment_order: 'oldest',
  captcha: true,
};

/** Themes are folders, which models know nothing of. */
export interface ThemeCheck {
  problemWith(name: string): Message | undefined;
}

export async function loadSettings(store: Store): Promise<Settings> {
  const rows = await store.db.selectFrom('settings').selectAll().execute();
  const stored = Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  return { ...DEFAULT_SETTINGS, ...settingsForm.check(stored, Object.keys(stored)).values };
}

/** Changes the settings that the input names, and leaves the others. */
export async function changeSettings(
  store: Store,
  input: Input,
  themes: ThemeCheck,
): Promise<void> {
  const changes = settingsForm.parseGiven(input);
  const problem = changes.theme === undefined ? undefined : themes.problemWith(changes.theme);
  if (problem) throw new Refusal({ theme: problem });
  await saveSettings(store, changes);
}

export async function saveSettings(store: Store, changes: Partial<Settings>): Promise<void> {
  await transact(store, async (tx) => {
    const { video_hosts } = await loadSettings(tx);
    if (String(changes.video_hosts ?? video_hosts) !== String(video_hosts)) await outdateVideos(tx);
    for (const [key, value] of Object.entries(settingsForm.format(changes))) {
      await tx.db
        .insertInto('settings')
        .values({ key, value })
        .onConflict((conflict) => conflict.column('key').doUpdateSet({ value }))
        .execute();
    }
    tx.changedPublicly();
  });
}
