import { findProgram } from '../../support/servers.js';
import { COMMON_WORD, RARE_WORD } from '../content.js';
import { startBare, startStaticNginx } from '../contenders/static.js';
import { hasWordPress, startWordPress } from '../contenders/wordpress.js';
import { COMPRESSED, get, logIn, postPages, serve } from '../daybook.js';
import { atMost, compare } from '../figures.js';
import { alternate, loadFor } from '../wrk.js';

/** PHP has two workers, and a longer queue would only lose more requests at the end of a run. */
const FEW = { connections: 2 };

/** WordPress puts random ids in its pages, so they are sent plain and checked by their text. */
const THEIRS = { ...FEW, headers: {}, marker: '>Sample ' };

export async function cached(workspace) {
  const { origin } = await serve(workspace, 1000);
  const [page] = postPages(1000, 1);
  const sent = await get(origin + page.path, page.marker);
  const load = (server) => loadFor(workspace, server, [page], { connections: 64 });
  const [ours, bare, nginx] = await alternate(
    await load(origin),
    await load(await startBare(workspace, sent)),
    findProgram('nginx') && (await load(await startStaticNginx(workspace, sent))),
  );
  compare('Cached page, to bare node:http', ours, bare, 0.9);
  compare('Cached page, to nginx', ours, nginx);
}

export async function uncached(workspace) {
  const { origin } = await serve(workspace, 1000, { cache: false });
  const pages = postPages(1000, 50);
  const wordPress = hasWordPress() && (await startWordPress(workspace, 1000));
  const theirs = pages.map((page) => ({ ...page, path: `/${page.slug}/` }));
  const rates = await alternate(
    await loadFor(workspace, origin, pages),
    wordPress ? await loadFor(workspace, wordPress, theirs, THEIRS) : undefined,
  );
  compare('Post page with the cache off, to WordPress', ...rates, 50);
}

export async function search(workspace) {
  const { origin } = await serve(workspace, 10_000, { cache: false });
  const wordPress = hasWordPress() && (await startWordPress(workspace, 10_000));
  for (const [kind, word] of Object.entries({ rare: RARE_WORD, common: COMMON_WORD })) {
    const ours = { path: `/search?q=${word}`, marker: `<mark>${word}</mark>` };
    const theirs = { path: `/?s=${word}`, marker: word };
    const rates = await alternate(
      await loadFor(workspace, origin, [ours], FEW),
      wordPress ? await loadFor(workspace, wordPress, [theirs], THEIRS) : undefined,
    );
    compare(`Search for a ${kind} word, to WordPress`, ...rates, 10);
  }
}

export async function size(workspace) {
  const small = await loadsAt(workspace, 1000);
  const large = await loadsAt(workspace, 100_000);
  for (const name of ['Home', 'Tag', 'Post', 'Manage Posts']) {
    const [before, first, last] = await alternate(small[name][0], ...large[name]);
    compare(`${name} at 100,000 posts, to 1,000`, first, before, 0.7);
    if (last) atMost(`${name}, the last page's time to the first's`, first / last, 10, '×');
  }
}

/** For each kind of page, the load on it and the load on the last page of its list. */
async function loadsAt(workspace, count) {
  const server = await serve(workspace, count, { cache: false });
  async function list(path, headers = COMPRESSED) {
    const { text } = await get(server.origin + path, 'Sample ', headers);
    const last = /Page 1 of ([\d,]+)/.exec(text)[1];
    const lastPath = `${path.replace(/\/$/, '')}/page/${last.replaceAll(',', '')}`;
    const load = (page) => loadFor(workspace, server.origin, [page], { headers });
    return [
      await load({ path, marker: 'Page 1 of' }),
      await load({ path: lastPath, marker: `Page ${last} of` }),
    ];
  }
  return {
    Home: await list('/'),
    Tag: await list('/tag/topic0'),
    Post: [await loadFor(workspace, server.origin, postPages(count, 1000))],
    'Manage Posts': await list('/admin/posts', { ...COMPRESSED, cookie: await logIn(server) }),
  };
}
