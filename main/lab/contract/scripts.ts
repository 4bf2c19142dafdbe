export type { PageRow } from '@engine/script/state-watch';
export type { Walkthrough, WalkthroughStep } from '@engine/script/walkthrough';

/** A syscall script that ships with the lab. */
export interface LessonCard {
  id: string;
  name: string;
  about?: string;
  stepCount: number;
}
