import { call } from '../lab/client';

/** For screens with a Run button. If it fails, a run merely starts slower, and reports its own errors. */
export function warmUpLab(): void {
  void Promise.allSettled([call('warmUp', {}), import('../results/RunView.vue')]);
}
