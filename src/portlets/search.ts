import { everyone, sameOnEveryPage, type Portlet } from '../http/views/portlet.js';

export const search: Portlet = {
  name: 'search',
  title: ({ t }) => t('action.search'),
  isVisible: everyone,
  load: () => ({}),
  cacheKey: sameOnEveryPage,
};
