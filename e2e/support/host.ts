import type { Page } from '@playwright/test';

/** One start of the lab, in either host. */
export interface Host {
  page: Page;
  /** Answers the file dialog that `trigger` opens. */
  chooseFiles(paths: string[], trigger: () => Promise<unknown>): Promise<void>;
  /** Lets what `trigger` saves or downloads go into `folder`, and answers with its path. */
  saveFile(folder: string, trigger: () => Promise<unknown>): Promise<string>;
  close(): Promise<void>;
}

/** Called with the page as early as the host allows. */
export type WatchPage = (page: Page) => Promise<void>;

export const VIEWPORT = { width: 1280, height: 800 };
