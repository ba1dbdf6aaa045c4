import express, { Router } from 'express';
import * as login from './controllers/account/login.js';
import * as logout from './controllers/account/logout.js';
import * as setup from './controllers/account/setup.js';
import * as account from './controllers/admin/account.js';
import * as dashboard from './controllers/admin/dashboard.js';
import * as settings from './controllers/admin/settings.js';
import * as assets from './controllers/assets.js';
import * as captcha from './controllers/blog/captcha.js';
import * as comment from './controllers/blog/comment.js';
import * as lists from './controllers/blog/lists.js';
import * as post from './controllers/blog/post.js';
import * as commentApproval from './controllers/comments/approval.js';
import * as commentDeletion from './controllers/comments/deletion.js';
import * as commentEditor from './controllers/comments/editor.js';
import * as manageComments from './controllers/comments/manage.js';
import * as health from './controllers/health.js';
import * as postDeletion from './controllers/posts/deletion.js';
import * as postEditor from './controllers/posts/editor.js';
import * as managePosts from './controllers/posts/manage.js';
import * as postStatus from './controllers/posts/status.js';
import * as tagSuggestions from './controllers/posts/tag-suggestions.js';
import { redirectYiiAddresses } from './controllers/yii.js';
import { ownerOnly } from './http/access/guard.js';
import { sameOriginOnly } from './http/access/origin.js';
import { sessions } from './http/access/session.js';
import { HttpError } from './http/http-error.js';
import { addRoutes, type RouteTable } from './http/route.js';
import type { Services } from './http/services.js';
import { patterns } from './urls.js';

/** These answer everyone alike, so they come before the session is looked up. */
export const sessionlessRoutes: RouteTable = {
  asset: { get: assets.show },
  health: { get: health.show },
  captchaImage: { get: captcha.showImage },
};

export const guestRoutes: RouteTable = {
  home: { get: lists.newest },
  homePage: { get: lists.newest },
  posts: { get: lists.newestAtPosts },
  tag: { get: lists.tagged },
  post: { get: post.show, post: comment.create },
  captchas: { post: captcha.create },
  login: { get: login.show, post: login.create },
  logout: { get: logout.confirm, post: logout.create },
  setup: { get: setup.show, post: setup.create },
};

export const ownerRoutes: RouteTable = {
  admin: { get: dashboard.show },
  managePosts: { get: managePosts.list },
  newPost: { get: postEditor.blank, post: postEditor.create },
  editPost: { get: postEditor.edit, post: postEditor.update },
  postStatus: { post: postStatus.update },
  deletePost: { get: postDeletion.confirm, post: postDeletion.create },
  tagSuggestions: { get: tagSuggestions.list },
  manageComments: { get: manageComments.list },
  editComment: { get: commentEditor.edit, post: commentEditor.update },
  approveComment: { post: commentApproval.create },
  deleteComment: { get: commentDeletion.confirm, post: commentDeletion.create },
  settings: { get: settings.edit, post: settings.update },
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
    .use(patterns.admin, ownerRouter)
    .use(addRoutes(Router(), guestRoutes))
    .use(() => {
      throw new HttpError(404);
    });
}
