import { withPost } from '../../http/records.js';
import { formView, lookupOptions, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { items } from '../../models/lookup.js';
import { renderBody } from '../../models/posts/body.js';
import { postForm, valuesOf, type PostValues } from '../../models/posts/form.js';
import { PostStatus, type Post, type PostLink } from '../../models/posts/post.js';
import { createPost, updatePost } from '../../models/posts/writing.js';

interface EditorState extends FormState {
  post?: Post;
  preview?: { title: string; html: string };
}

export function blank(visit: Visit): Promise<void> {
  return showEditor(visit, { input: { status: PostStatus.draft } });
}

export function create(visit: Visit): Promise<void> {
  return submit(visit, undefined, (values) => createPost(visit.store, values, visit.owner));
}

export const edit = withPost((visit, post) =>
  showEditor(visit, { post, input: postForm.format(valuesOf(post)) }),
);

export const update = withPost((visit, post) =>
  submit(visit, post, (values) => updatePost(visit.store, post.id, values)),
);

function submit(
  visit: Visit,
  post: Post | undefined,
  save: (values: PostValues) => Promise<PostLink>,
) {
  const input = visit.body;
  return visit.attempt(
    async () => {
      const values = postForm.parse(input);
      if (visit.field('intent') === 'preview') {
        const { html } = await renderBody(visit.store, values);
        await showEditor(visit, { post, input, preview: { title: values.title, html } });
      } else {
        visit.redirect(visit.url.post(await save(values)), { key: 'post.saved' });
      }
    },
    (errors) => showEditor(visit, { post, input, errors }),
  );
}

async function showEditor(visit: Visit, { post, preview, ...state }: EditorState): Promise<void> {
  const { store, url, t } = visit;
  const options = { status: lookupOptions(await items(store, 'PostStatus', t)) };
  await render(visit, 'admin/posts/editor', {
    title: t(post ? 'post.edit' : 'post.create'),
    action: post ? url.editPost(post) : url.newPost(),
    form: formView(visit, postForm, { ...state, options }),
    post,
    preview,
  });
}
