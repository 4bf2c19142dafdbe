import { counterTrack, freeMemoryTrack } from './line-tracks';
import { eventTrack, levelTrack } from './row-tracks';
import { memoryStateTracks, pageAgeTracks } from './stacked-tracks';
import type { Scene, Track } from './track';

/** Every track of a seed, from the top. */
export function tracksOf(scene: Scene, cumulative: boolean): Track[] {
  const compresses = scene.trials.some(({ result }) => result.metrics.compressedPages > 0);
  return [
    eventTrack(scene),
    freeMemoryTrack(scene),
    levelTrack(scene),
    counterTrack(scene, 'evictedPages', 'Eviction', cumulative),
    ...(compresses ? [counterTrack(scene, 'compressedPages', 'Compression', cumulative)] : []),
    counterTrack(scene, 'pagerBytes', 'Pager traffic', cumulative),
    ...memoryStateTracks(scene),
    ...pageAgeTracks(scene),
    counterTrack(scene, 'allocationStallMs', 'Stalled on memory', cumulative),
    counterTrack(scene, 'pagerWaitMs', 'Stalled on the pager', cumulative),
  ];
}
