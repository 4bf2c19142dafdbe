import { deviceEvicted } from '@main/charts';
import type { CounterName } from '@main/lab/contract';
import { counterTrack, evictedBesideDeviceTrack, freeMemoryTrack } from './line-tracks';
import { eventTrack, levelTrack } from './row-tracks';
import { memoryStateTracks, pageAgeTracks } from './stacked-tracks';
import type { Scene, Track } from './track';

/** Every track of a seed, from the top. */
export function tracksOf(scene: Scene, cumulative: boolean): Track[] {
  const unlessZero = (name: CounterName, title: string): Track[] =>
    scene.trials.some(({ result }) => result.metrics[name] > 0)
      ? [counterTrack(scene, name, title, cumulative)]
      : [];
  const logged = scene.device && deviceEvicted(scene.device);
  return [
    eventTrack(scene),
    freeMemoryTrack(scene),
    levelTrack(scene),
    ...(logged ? [evictedBesideDeviceTrack(scene, logged)] : []),
    counterTrack(scene, 'evictedPages', 'Eviction', cumulative),
    ...unlessZero('compressedPages', 'Compression'),
    ...unlessZero('droppedFilePages', 'Dropped with closed files'),
    ...unlessZero('loanedPages', 'Moved onto loaned frames'),
    counterTrack(scene, 'pagerBytes', 'Pager traffic', cumulative),
    ...memoryStateTracks(scene),
    ...pageAgeTracks(scene),
    counterTrack(scene, 'allocationStallMs', 'Stalled on memory', cumulative),
    counterTrack(scene, 'pagerWaitMs', 'Stalled on the pager', cumulative),
    ...unlessZero('stallSomeMs', 'Memory stall (some)'),
    ...unlessZero('stallFullMs', 'Memory stall (full)'),
  ];
}
