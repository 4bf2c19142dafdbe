import { defineConfig } from '@playwright/test';
import type { HostOption } from '../support';

process.env.VMOLAB_REQUIRE_ELECTRON = '1';

export default defineConfig<object, HostOption>({
  testMatch: 'standard-job.ts',
  timeout: 900_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: { hostName: 'electron' },
});
