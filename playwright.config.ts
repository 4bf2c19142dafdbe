import { defineConfig } from '@playwright/test';
import type { HostOption } from './e2e/support';

export default defineConfig<object, HostOption>({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  // Each test has a lab of its own, which simulates on every core.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  // A spec that passes only on its second try is listed as flaky: look for the race.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: { actionTimeout: 30_000 },
  projects: [
    { name: 'chromium', use: { hostName: 'chromium' }, testIgnore: 'desktop/**' },
    { name: 'electron', use: { hostName: 'electron' } },
  ],
});
