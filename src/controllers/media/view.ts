import type { Visit } from '../../http/visit.js';
import { widthsFor } from '../../images/formats.js';
import { markdownFor, sizedAddress } from '../../models/media/markup.js';
import type { Media } from '../../models/media/media.js';
import { usesOf } from '../../models/media/uses.js';
import type { PostLink } from '../../models/posts/post.js';
import { stored } from '../../urls.js';

export interface MediaView extends Media {
  /** As it goes into a post. */
  address: string;
  markdown: string;
  href: string;
  thumbnail: string | undefined;
  uses: PostLink[];
}

export async function mediaViews({ store, url }: Visit, files: Media[]): Promise<MediaView[]> {
  const uses = await usesOf(
    store,
    files.map(({ key }) => key),
  );
  return files.map((media) => {
    const width = widthsFor(media).slice(0, 2).at(-1);
    return {
      ...media,
      address: stored.media(media),
      markdown: markdownFor(media),
      href: url.media(media),
      thumbnail: width ? url.typed(sizedAddress(media, width)) : undefined,
      uses: uses.filter(({ key }) => key === media.key),
    };
  });
}
