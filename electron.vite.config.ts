import { parse, resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig, type UserConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import vuetify from 'vite-plugin-vuetify';
import { fingerprintDefinition } from './main/engine-fingerprint';
import { NONCE_PLACEHOLDER } from './main/server/content-policy';
import { renderPage } from './renderer/help/render-page';

const alias = { '@engine': resolve('engine'), '@main': resolve('main') };

const define = fingerprintDefinition(resolve());

/** On a busy machine the bundler would report its own timings at every start. */
const checks = { bundlerTimings: false };

/** Lists what each part bundles, for the packages' third-party licences. */
const license = { fileName: 'licenses.json' };

const worker = 'main/lab/worker.ts';

/** Chunks sit beside the entries, so that `import.meta.url` names the same folder in every module. */
const nodeBuild = (outDir: string, entries: Record<string, string>): UserConfig['main'] => ({
  resolve: { alias },
  define,
  build: {
    outDir,
    license,
    target: 'node20',
    rolldownOptions: {
      checks,
      input: entries,
      optimization: { inlineConst: { mode: 'all', pass: 3 } },
      output: {
        format: 'es',
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        // By default each `const` becomes a `var`, which V8 cannot fold into the engine's inner loops.
        topLevelVar: false,
      },
    },
  },
});

const main = nodeBuild('out/main', {
  desktop: 'main/desktop/index.ts',
  printer: 'main/desktop/printer.ts',
  packaged: 'main/desktop/packaged.ts',
  cli: 'main/cli/index.ts',
  worker,
});

/** A sandboxed preload script must be one CommonJS file. */
const preload: UserConfig['preload'] = {
  resolve: { alias },
  build: {
    externalizeDeps: false,
    license,
    rolldownOptions: {
      checks,
      input: { preload: 'main/desktop/preload.ts' },
      output: { format: 'cjs', entryFileNames: '[name].cjs' },
    },
  },
};

/** Importing a page of docs/ gives it rendered, for Help. */
const helpPages: Plugin = {
  name: 'help-pages',
  transform: {
    filter: { id: /\.md$/ },
    handler: (markdown, id) => `export default ${JSON.stringify(renderPage(parse(id).name, markdown))};`,
  },
};

const renderer: UserConfig['renderer'] = {
  root: 'renderer',
  define,
  resolve: { alias },
  plugins: [vue(), vuetify(), helpPages],
  html: { cspNonce: NONCE_PLACEHOLDER },
  build: {
    minify: true,
    license,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks, input: 'renderer/index.html' },
  },
};

/** `--mode` picks a part to build alone. */
const PARTS: Record<string, UserConfig> = {
  main: { main },
  renderer: { renderer },
  bench: { main: nodeBuild('out/bench', { bench: 'main/bench/index.ts', worker }) },
};

export default defineConfig(({ mode }) => PARTS[mode] ?? { main, preload, renderer });
