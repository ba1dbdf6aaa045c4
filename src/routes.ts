import express, { Router } from 'express';
import * as login from './controllers/account/login.js';
import * as logout from './controllers/account/logout.js';
import * as setup from './controllers/account/setup.js';
import * as account from './controllers/admin/account.js';
import * as dashboard from './controllers/admin/dashboard.js';
import * as menu from './controllers/admin/menu.js';
import * as settings from './controllers/admin/settings.js';
import * as sidebar from './controllers/admin/sidebar.js';
import * as assets from './controllers/assets.js';
import * as archive from './controllers/blog/archive.js';
import * as captcha from './controllers/blog/captcha.js';
import * as comment from './controllers/blog/comment.js';
import * as lists from './controllers/blog/lists.js';
import * as post from './controllers/blog/post.js';
import * as search from './controllers/blog/search.js';
import * as commentApproval from './controllers/comments/approval.js';
import * as commentDeletion from './controllers/comments/deletion.js';
import * as commentEditor from './controllers/comments/editor.js';
import * as manageComments from './controllers/comments/manage.js';
import * as autosaves from './controllers/editor/autosaves.js';
import * as editor from './controllers/editor/editor.js';
import * as revisions from './controllers/editor/revisions.js';
import * as health from './controllers/health.js';
import * as mediaEditor from './controllers/media/editor.js';
import * as mediaFiles from './controllers/media/files.js';
import * as library from './controllers/media/library.js';
import * as postDeletion from './controllers/posts/deletion.js';
import * as bulkPosts from './controllers/posts/bulk.js';
import * as previewLink from './controllers/posts/preview-link.js';
import * as trash from './controllers/posts/trash.js';
import * as managePosts from './controllers/posts/manage.js';
import * as postStatus from './controllers/posts/status.js';
import * as crawlers from './controllers/syndication/crawlers.js';
import * as feeds from './controllers/syndication/feeds.js';
import * as tagEditor from './controllers/tags/editor.js';
import * as tagLists from './controllers/tags/lists.js';
import { redirectYiiAddresses } from './controllers/yii.js';
import { ownerOnly } from './http/access/guard.js';
import { sameOriginOnly } from './http/access/origin.js';
import { sessions } from './http/access/session.js';
import { HttpError } from './http/http-error.js';
import { addRoutes, type RouteTable } from './http/route.js';
import type { Services } from './http/services.js';
import { receiveFiles } from './http/uploads.js';
import { MAX_BYTES } from './images/formats.js';
import { patterns } from './urls.js';

/** These answer everyone alike, so they come before the session is looked up. */
export const sessionlessRoutes: RouteTable = {
  asset: { get: assets.show },
  customStyle: { get: assets.showCustomStyle },
  favicon: { get: assets.showFavicon },
  rss: { get: feeds.ofPosts('feed.xml') },
  atom: { get: feeds.ofPosts('atom.xml') },
  jsonFeed: { get: feeds.ofPosts('feed.json') },
  tagFeed: { get: feeds.ofTag('tag') },
  categoryFeed: { get: feeds.ofTag('category') },
  commentsFeed: { get: feeds.ofComments },
  sitemap: { get: crawlers.sitemap },
  sitemapPart: { get: crawlers.sitemapPart },
  robots: { get: crawlers.robots },
  media: { get: mediaFiles.show },
  mediaSize: { get: mediaFiles.show },
  health: { get: health.show },
  captchaImage: { get: captcha.showImage },
};

export const guestRoutes: RouteTable = {
  home: { get: lists.newest },
  homePage: { get: lists.newest },
  posts: { get: lists.newestAtPosts },
  tag: { get: lists.tagged },
  post: { get: post.show, post: comment.create },
  category: { get: lists.inCategory },
  allTags: { get: archive.allTags },
  archive: { get: archive.index },
  year: { get: archive.period },
  month: { get: archive.period },
  day: { get: archive.period },
  search: { get: search.show },
  commentLink: { get: comment.follow },
  preview: { get: post.showPreview },
  captchas: { post: captcha.create },
  login: { get: login.show, post: login.create },
  logout: { get: logout.confirm, post: logout.create },
  setup: { get: setup.show, post: setup.create },
  // Last, as it matches any one word.
  page: { get: post.showPage, post: comment.createOnPage },
};

export const ownerRoutes: RouteTable = {
  admin: { get: dashboard.show },
  newPost: { get: editor.blank('post'), post: editor.create('post') },
  newPage: { get: editor.blank('page'), post: editor.create('page') },
  editPost: { get: editor.edit, post: editor.update },
  editPage: { get: editor.edit, post: editor.update },
  livePreview: { post: editor.livePreview },
  autosaves: { get: autosaves.list, post: autosaves.create },
  discardAutosave: { post: autosaves.discard },
  revisions: { get: revisions.list },
  revision: { get: revisions.show, post: revisions.restore },

  managePosts: { get: managePosts.posts },
  managePages: { get: managePosts.pages },
  bulkPosts: { post: bulkPosts.update },
  previewLink: { post: previewLink.update },
  postStatus: { post: postStatus.update },
  deletePost: { get: postDeletion.confirm, post: postDeletion.create },
  trash: { get: trash.list },
  restorePost: { post: trash.restore },
  purgePost: { get: trash.confirmPurge, post: trash.purge },

  menu: { get: menu.show, post: menu.create },
  menuItem: { post: menu.update },
  manageTags: { get: tagLists.tags },
  manageCategories: { get: tagLists.categories, post: tagLists.addCategory },
  tagSuggestions: { get: tagLists.suggestions },
  editTag: { get: tagEditor.edit, post: tagEditor.update },
  mergeTag: { post: tagEditor.merge },
  deleteTag: { get: tagEditor.confirmDeletion, post: tagEditor.remove },

  library: { get: library.list, post: library.create },
  mediaPicker: { get: library.picker },
  editMedia: { get: mediaEditor.edit, post: mediaEditor.update },
  deleteMedia: { get: mediaEditor.confirmDeletion, post: mediaEditor.remove },

  manageComments: { get: manageComments.list },
  editComment: { get: commentEditor.edit, post: commentEditor.update },
  approveComment: { post: commentApproval.create },
  deleteComment: { get: commentDeletion.confirm, post: commentDeletion.create },
  settings: { get: settings.edit, post: settings.update },
  sidebar: { get: sidebar.show, post: sidebar.update },
  account: { get: account.edit, post: account.update },
  password: { post: account.changePassword },
};

export function blogRouter(services: Services): Router {
  // Well above the fields' own limits, so that a text which is too long can be handed back.
  const forms = (limit: string) => express.urlencoded({ limit });
  const ownerRouter = addRoutes(Router().use(ownerOnly), ownerRoutes, patterns.admin);

  return Router()
    .use(patterns.admin, forms('12mb'))
    .use(forms('1mb'), sameOriginOnly(services.config.url))
    .use(addRoutes(Router(), sessionlessRoutes))
    .use(sessions(services), redirectYiiAddresses)
    .post(patterns.library, receiveFiles(MAX_BYTES))
    .use(patterns.admin, ownerRouter)
    .use(addRoutes(Router(), guestRoutes))
    .use(() => {
      throw new HttpError(404);
    });
}
