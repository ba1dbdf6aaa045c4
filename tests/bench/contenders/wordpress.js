import { cpSync, existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { eventually, findProgram } from '../../support/servers.js';
import { postAt } from '../content.js';
import { SERVER_CORE, start } from '../processes.js';
import { startNginx } from './static.js';

const CODE = '/usr/share/wordpress';
const CONTENT = '/var/lib/wordpress/wp-content';
const THEME = 'twentytwentythree';

const findFpm = () =>
  ['8.4', '8.3', '8.2'].map((version) => findProgram(`php-fpm${version}`)).find(Boolean);

export const hasWordPress = () =>
  existsSync(join(CONTENT, 'themes', THEME)) &&
  findFpm() &&
  ['mariadbd', 'php', 'nginx'].every(findProgram);

/** Debian's WordPress as installed, with its database, PHP and nginx all on the server's core. */
export async function startWordPress(workspace, count) {
  const folder = mkdtempSync(join(workspace, 'plans', 'wp-'));
  const site = join(folder, 'site');
  const sql = await startMariaDb(folder);
  await sql('create database wordpress');
  cpSync(CODE, site, { recursive: true, dereference: true, filter: existsSync });
  writeFileSync(
    join(folder, 'fpm.conf'),
    `[global]\nerror_log = ${folder}/fpm.log\n[site]\nlisten = ${folder}/fpm.sock
    pm = static\npm.max_children = 2\n`,
  );
  start([findFpm(), '-F', '-R', '-y', join(folder, 'fpm.conf')], { core: SERVER_CORE });
  const origin = await startNginx(
    folder,
    `gzip on; include /etc/nginx/fastcgi_params; fastcgi_param SCRIPT_FILENAME ${site}/index.php;
    fastcgi_param HTTP_HOST $http_host;
    location / { fastcgi_pass unix:${folder}/fpm.sock; }`,
  );
  writeFileSync(join(site, 'wp-config.php'), configuration(folder, origin));
  await start(['php'], { input: installation(site) }).output();
  await sql(`use wordpress; begin; ${[...statements(count)].join('\n')} commit;`);
  return origin;
}

async function startMariaDb(folder) {
  const options = ['--no-defaults', `--datadir=${folder}/db`, `--user=${userInfo().username}`];
  const socket = `--socket=${folder}/db.sock`;
  await start(['mariadb-install-db', ...options]).output();
  const closed = ['--skip-networking', '--skip-grant-tables', socket];
  start([findProgram('mariadbd'), ...options, ...closed], { core: SERVER_CORE });
  const sql = (input) => start(['mariadb', '--no-defaults', socket], { input }).output();
  await eventually(() => sql('select 1'));
  return sql;
}

function configuration(folder, origin) {
  const constants = {
    DB_NAME: 'wordpress',
    DB_USER: 'root',
    DB_PASSWORD: '',
    DB_HOST: `localhost:${folder}/db.sock`,
    DB_CHARSET: 'utf8mb4',
    WP_HOME: origin,
    WP_SITEURL: origin,
    WP_CONTENT_DIR: CONTENT,
    WP_DEFAULT_THEME: THEME,
    DISABLE_WP_CRON: true,
    WP_HTTP_BLOCK_EXTERNAL: true,
  };
  const lines = Object.entries(constants).map(
    ([name, value]) => `define('${name}', ${JSON.stringify(value)});`,
  );
  return `<?php ${lines.join('\n')} $table_prefix = 'wp_'; require ABSPATH . 'wp-settings.php';`;
}

const installation = (site) => `<?php
  define('WP_INSTALLING', true);
  function wp_install_defaults() {}
  function wp_new_blog_notification() {}
  require '${site}/wp-load.php';
  require '${site}/wp-admin/includes/upgrade.php';
  wp_install('Sample', 'owner', 'owner@example.com', true);
  update_option('permalink_structure', '/%postname%/');
  delete_option('rewrite_rules');`;

function insert(table, row) {
  const pairs = Object.entries(row).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  return `insert ignore into wp_${table} set ${pairs};`;
}

function* statements(count) {
  for (let id = 1; id <= count; id++) {
    const { title, slug, html, date, tags, comments } = postAt(id, count);
    yield insert('posts', {
      ID: id,
      post_author: 1,
      post_title: title,
      post_name: slug,
      post_content: html,
      post_date: date,
      post_date_gmt: date,
      comment_count: comments.length,
    });
    for (const name of tags) {
      const term_id = 1 + Number(name.replace(/\D/g, ''));
      yield insert('terms', { term_id, name, slug: name });
      yield insert('term_taxonomy', { term_taxonomy_id: term_id, term_id, taxonomy: 'post_tag' });
      yield insert('term_relationships', { object_id: id, term_taxonomy_id: term_id });
    }
    for (const comment of comments) {
      yield insert('comments', {
        comment_post_ID: id,
        comment_author: comment.author,
        comment_content: comment.text,
        comment_date: comment.date,
        comment_date_gmt: comment.date,
      });
    }
  }
}
