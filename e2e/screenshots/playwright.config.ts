import { defineConfig } from '@playwright/test';
import type { HostOption } from '../support';

// Skipping would leave the old images in place without a word.
process.env.VMOLAB_REQUIRE_ELECTRON = '1';

export default defineConfig<object, HostOption>({
  testMatch: 'guide-images.ts',
  timeout: 1_800_000,
  expect: { timeout: 900_000 },
  reporter: 'list',
  use: { hostName: 'electron', actionTimeout: 60_000 },
});
