import { withPost } from '../../http/records.js';
import { showPost } from './post-page.js';

export const show = withPost(async (visit, post) => {
  if (visit.param('slug') === post.slug) await showPost(visit, post);
  // Not for keeping: a title that is changed back would send the browser round in circles.
  else visit.res.set('Cache-Control', 'no-cache').redirect(301, visit.url.post(post));
});
