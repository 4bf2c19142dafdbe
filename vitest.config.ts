import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { fingerprintDefinition } from './main/engine-fingerprint.ts';

export default defineConfig({
  resolve: { alias: { '@engine': resolve('engine'), '@main': resolve('main') } },
  define: fingerprintDefinition(resolve()),
  test: {
    include: ['{engine,main,renderer,experiments}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
