import { compile } from 'path-to-regexp';

const PAGED = '{/page/:page}';

/** Every address of the blog, in Express's syntax, for matching and for building. */
export const patterns = {
  home: '/',
  homePage: '/page/:page',
  posts: `/posts${PAGED}`,
  post: '/post/:id{/:slug}',
  tag: `/tag/:name${PAGED}`,
  captchas: '/captcha',
  captchaImage: '/captcha/:id',
  asset: '/assets/:fingerprint/*path',
  health: '/healthz',
  login: '/login',
  logout: '/logout',
  setup: '/setup',

  admin: '/admin',
  managePosts: `/admin/posts${PAGED}`,
  newPost: '/admin/posts/new',
  editPost: '/admin/posts/:id/edit',
  postStatus: '/admin/posts/:id/status',
  deletePost: '/admin/posts/:id/delete',
  tagSuggestions: '/admin/tags/suggestions',
  manageComments: `/admin/comments${PAGED}`,
  editComment: '/admin/comments/:id/edit',
  approveComment: '/admin/comments/:id/approval',
  deleteComment: '/admin/comments/:id/delete',
  settings: '/admin/settings',
  account: '/admin/account',
  password: '/admin/account/password',
} as const;

export type AddressName = keyof typeof patterns;
export type Query = Record<string, string | number | null | undefined>;

type Value = string | number | string[];
type Names<Pattern> = Pattern extends `${string}${':' | '*'}${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Bare<Name> | Names<Tail>
    : Bare<Rest>
  : never;
type Bare<Name> = Name extends `${infer Start}${'{' | '}'}` ? Bare<Start> : Name;
type Mandatory<Pattern> = Pattern extends `${infer Start}{${string}` ? Start : Pattern;
type Params<Pattern> = Record<Names<Mandatory<Pattern>>, Value> &
  Partial<Record<Names<Pattern>, Value>>;

type Builder<Pattern> = [Names<Mandatory<Pattern>>] extends [never]
  ? (params?: Params<Pattern>, query?: Query) => string
  : (params: Params<Pattern>, query?: Query) => string;
type Builders = { [Name in AddressName]: Builder<(typeof patterns)[Name]> };

/** Root-relative addresses by name: `url.post(post)`, `url.tag({ name, page: 2 })`. */
export interface Urls extends Builders {
  /** The path the blog lives under: empty, or such as `/blog`. */
  base: string;
  newest: (page: number) => string;
  comment: (post: { id: number; slug: string }, comment: { id: number }) => string;
  absolute: (path: string) => string;
  /** Whether a path that came with a request stays inside this blog. */
  isLocal: (path: string) => boolean;
  /** A request's target with the base in front, since some proxies strip it and some do not. */
  underBase: (target: string) => string;
}

export function createUrls(publicUrl: URL): Urls {
  const base = publicUrl.pathname.replace(/\/+$/, '');
  const entries = Object.entries(patterns).map(([name, pattern]) => [name, builder(base, pattern)]);
  const build = Object.fromEntries(entries) as Builders;
  return {
    ...build,
    base,
    newest: (page) => (page > 1 ? build.homePage({ page }) : build.home()),
    comment: (post, comment) => `${build.post(post)}#c${comment.id}`,
    absolute: (path) => publicUrl.origin + path,
    underBase: (target) =>
      target.startsWith(base) && /^([/?]|$)/.test(target.slice(base.length))
        ? target
        : base + target,
    isLocal: (path) =>
      /^\/(?![/\\])[!-~]*$/.test(path) && new URL(path, publicUrl).pathname.startsWith(`${base}/`),
  };
}

function builder(base: string, pattern: string) {
  const toPath = compile(pattern);
  const names = pattern.match(/(?<=[:*])\w+/g) ?? [];
  return (params: Record<string, Value | undefined> = {}, query?: Query): string => {
    const values: Record<string, string | string[]> = {};
    for (const name of names) {
      const value = params[name];
      if (value === undefined || value === '' || (name === 'page' && value === 1)) continue;
      values[name] = Array.isArray(value) ? value : String(value);
    }
    return base + toPath(values) + (query ? queryString(query) : '');
  };
}

function queryString(query: Query): string {
  const params = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value) params.set(name, String(value));
  }
  return params.size > 0 ? `?${params.toString()}` : '';
}
