/** Tracks that show how one variant's pages divide. Those of one kind share their value axis. */
import { shadeFor, largest, measure, valueAxis, type ThemeName } from '@main/charts';
import { formatPages, MEMORY_STATES, type MemoryState, type TrialDetail } from '@main/lab/contract';
import { AGE_COLOURS, MEMORY_COLOURS } from '../state-colours';
import { sampleAt } from './downsample';
import { samplesToDraw, timeAxis, trackConfig, type Scene, type Track } from './track';

interface Layer {
  name: string;
  meaning: string;
  pages: number[];
  colour(theme: ThemeName): string;
}

const stackHeights = (layers: Layer[], samples: number): number[] =>
  Array.from({ length: samples }, (_, sample) => layers.reduce((sum, { pages }) => sum + pages[sample], 0));

function stackedTrack(
  trial: TrialDetail,
  layers: Layer[],
  topPages: number,
): Pick<Track, 'variant' | 'sample' | 'alt' | 'readouts' | 'config'> {
  const { timeMs } = trial.result.series;
  const heights = stackHeights(layers, timeMs.length);
  const y = measure('', 'pages', [topPages]);
  return {
    variant: trial.variant,
    sample: 'patch',
    alt: `At the end: ${layers.map(({ name, pages }) => `${name} ${formatPages(pages.at(-1) ?? 0)}`).join(', ') || 'none'}.`,
    readouts: (atMs, theme) =>
      layers.map(({ name, meaning, pages, colour }) => {
        const key = { name, meaning, colour: colour(theme) };
        if (atMs > trial.result.metrics.endTimeMs) return key;
        // The colon keeps "Age 0" apart from "0 MiB".
        return { ...key, name: `${name}:`, value: formatPages(pages[sampleAt(timeMs, atMs)]) };
      }),
    config: (range, theme) => {
      const samples = samplesToDraw(trial, heights, range);
      const tops = samples.map(() => 0);
      // Each layer is filled down to zero, behind those below it.
      const datasets = layers.map(({ name, pages, colour }) => ({
        label: name,
        data: samples.map((sample, index) => ({
          x: timeMs[sample],
          y: y.plot((tops[index] += pages[sample])),
        })),
        backgroundColor: colour(theme),
        borderWidth: 0,
        fill: 'origin',
      }));
      const axis = valueAxis({ ...y, max: y.plot(topPages) || 1 }, theme);
      return trackConfig({ trials: [trial], datasets, y: axis }, timeAxis(range, theme), theme);
    },
  };
}

export function memoryStateTracks({ trials }: Scene): Track[] {
  const states = (Object.keys(MEMORY_COLOURS) as MemoryState[]).filter(
    (state) => state !== 'free' && trials.some(({ result }) => result.series.statePages[state].some(Boolean)),
  );
  const topPages = largest(trials.map(({ result }) => result.totalPages));
  return trials.map((trial) => {
    const layers = states.map((state) => ({
      name: MEMORY_STATES[state].label,
      meaning: MEMORY_STATES[state].meaning,
      pages: trial.result.series.statePages[state],
      colour: (theme: ThemeName) => shadeFor(MEMORY_COLOURS[state], theme),
    }));
    return {
      id: `states-${trial.variant}`,
      title: 'Memory by state',
      meaning: 'Where every frame of physical memory is. The room above the stack is free.',
      height: 96,
      legendColumnPx: 150,
      ...stackedTrack(trial, layers, topPages),
    };
  });
}

function ageLayers({ result }: TrialDetail): Layer[] {
  const { agePages } = result.series;
  return agePages.map((pages, age) => {
    const isolated = age === agePages.length - 1;
    const standing = age < 2 ? 'active, so not reclaimable even at OOM' : 'inactive';
    return {
      name: isolated ? 'Isolated' : `Age ${age}`,
      meaning: isolated
        ? 'Aged out of the queues: the first to be reclaimed.'
        : `Of age ${age}: ${standing}.`,
      pages,
      colour: () => AGE_COLOURS[age],
    };
  });
}

export function pageAgeTracks({ trials }: Scene): Track[] {
  const stacks = trials.map(ageLayers);
  const topPages = largest(stacks.map((layers) => largest(stackHeights(layers, layers[0].pages.length))));
  return trials.map((trial, index) => ({
    id: `ages-${trial.variant}`,
    title: 'Page ages',
    meaning:
      'Reclaimable pages by generations since their last use. Ages 0 and 1 are active, and safe from eviction.',
    height: 80,
    legendColumnPx: 116,
    ...stackedTrack(trial, stacks[index], topPages),
  }));
}
