import { cpSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import esbuild from 'esbuild';

const client = join('src', 'client');

/** Server code is compiled file by file; each file at the top of src/client is one bundle. */
export async function build(root, files) {
  const server = files.filter((file) => !file.startsWith(client) && !file.endsWith('.d.ts'));
  const shared = { absWorkingDir: root, format: 'esm', logLevel: 'silent' };
  rmSync(join(root, 'dist'), { recursive: true, force: true });

  await esbuild.build({
    ...shared,
    entryPoints: server.filter((file) => file.endsWith('.ts')),
    outdir: 'dist',
    platform: 'node',
    target: 'node20.20',
    sourcemap: true,
    sourcesContent: false,
  });
  await esbuild.build({
    ...shared,
    entryPoints: files.filter((file) => dirname(file) === client),
    outdir: 'dist/client',
    target: 'es2022',
    bundle: true,
    minify: true,
  });
  for (const file of server.filter((name) => !name.endsWith('.ts'))) {
    cpSync(join(root, file), join(root, 'dist', relative('src', file)));
  }
}
