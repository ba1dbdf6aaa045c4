import { found } from '../../http/errors/http-error.js';
import { render } from '../../http/views/render.js';
import type { Action, Visit } from '../../http/visit.js';
import { confirm, findSubscriber, unsubscribe } from '../../models/mail/subscriptions.js';

type Wish = 'subscribe' | 'unsubscribe';

/** Mail scanners open links, so the link only shows the button. */
export const ask =
  (wish: Wish): Action =>
  async (visit) => {
    const { token } = await subscriberOf(visit);
    await show(visit, wish, visit.url[wish]({}, { token }));
  };

/** Answers 200, as RFC 8058 forbids a redirect. */
export const grant =
  (wish: Wish): Action =>
  async (visit) => {
    await { subscribe: confirm, unsubscribe }[wish](visit.store, await subscriberOf(visit));
    await show(visit, wish, undefined);
  };

async function subscriberOf(visit: Visit) {
  return found(await findSubscriber(visit.store, visit.query('token')));
}

function show(visit: Visit, wish: Wish, action: string | undefined): Promise<void> {
  const title = visit.t(`${wish}.${action ? 'question' : 'done'}`);
  return render(visit, 'site/replies', {
    layout: 'bare',
    title,
    action,
    label: visit.t(`${wish}.action`),
  });
}
