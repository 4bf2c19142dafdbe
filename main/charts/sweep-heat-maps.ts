import { differencesOn } from '@engine/analysis/basis';
import {
  formatDifference,
  formatOutcome,
  formatValue,
  formatWritten,
  pointKey,
  standsOut,
} from '@engine/analysis/format';
import type { Analysis, Difference } from '@engine/analysis/types';
import { METRICS } from '@engine/experiment/metrics';
import type { ChartSpec } from './chart-spec';
import { largest } from './frame';
import { metricReader, type ShownAnalysis } from './metric-reader';
import { heatMap, type HeatAxis, type HeatCell } from './plots/heat-map';
import { nameOf, type ChartedMetric } from './readings';
import { fixedNote, pointFinder } from './sweep-slice';
import { blend, THEMES } from './theme';
import { paletteOf } from './variant-style';

type SweepAxis = Analysis['axes'][number];

/** A cell before it has a theme: it takes `strength`, from 0 to 1, of the colour of `variant`. */
type Shade = Omit<HeatCell, 'colour'> & { variant: string; strength: number };

interface Plane {
  x: HeatAxis;
  y: HeatAxis;
  places: { x: number; y: number; point: number; at: string; marked: boolean }[];
}

function planeThrough(analysis: Analysis, x: SweepAxis, y: SweepAxis, through: number, mark: boolean): Plane {
  const findPoint = pointFinder(analysis);
  const places = y.values.flatMap((yValue, row) =>
    x.values.map((xValue, column) => ({
      x: column,
      y: row,
      point: findPoint(through, { [x.name]: xValue, [y.name]: yValue }),
      at: `${formatWritten(xValue)} and ${formatWritten(yValue)}`,
    })),
  );
  const labelled = ({ name, values }: SweepAxis): HeatAxis => ({ name, labels: values.map(formatWritten) });
  return {
    x: labelled(x),
    y: labelled(y),
    places: places
      .filter(({ point }) => point >= 0)
      .map((place) => ({ ...place, marked: mark && place.point === through })),
  };
}

function shadedPlane(analysis: Analysis, plane: Plane, shades: Shade[]): Pick<ChartSpec, 'alt' | 'config'> {
  return {
    alt: shades.map(({ text }) => `${text}.`).join(' ') || 'No trials yet.',
    config: (theme) => {
      const palette = paletteOf(analysis);
      const empty = blend(THEMES[theme].surface, THEMES[theme].grid, 0.6);
      const cells = shades.map(({ variant, strength, ...cell }) => ({
        ...cell,
        colour: blend(empty, palette(variant, theme).colour, strength),
      }));
      return heatMap(cells, plane.x, plane.y, theme);
    },
  };
}

/** They share one scale, so that the variants can be compared by eye. */
function variantMaps(analysis: ShownAnalysis, metric: ChartedMetric, plane: Plane): ChartSpec[] {
  const { variants, read, basisNote } = metricReader(analysis, metric);
  const { unit } = METRICS[metric];
  const { id, title } = nameOf(metric);
  const maps = variants.map((variant) =>
    plane.places.flatMap((place) => {
      const reading = read(variant, place.point);
      return reading ? { place, reading } : [];
    }),
  );
  const full = metric === 'oom' ? 1 : largest(maps.flat().map(({ reading }) => reading.value));
  const what = metric === 'oom' ? 'Share of trials that ran out of memory' : 'Mean per trial';
  return variants.map((variant, index) => {
    const shades = maps[index].map(({ place: { at, ...place }, reading }) => ({
      ...place,
      variant,
      strength: full > 0 ? reading.value / full : 0,
      figure: formatValue(reading.value, unit),
      cutShort: Boolean(reading.cutShortTrials),
      text: `At ${at}: ${reading.detail}`,
    }));
    const readings = maps[index].map(({ reading }) => reading);
    return {
      id: `heat-${id}-${analysis.variants.indexOf(variant) + 1}`,
      title: `${title}: ${variant}`,
      caption: `${what}; full colour is ${formatValue(full, unit)}.${basisNote(readings, 'Hatched')}`,
      ...shadedPlane(analysis, plane, shades),
    };
  });
}

const cutShortIn = ({ cutShort }: Difference): number =>
  cutShort ? cutShort.baseline + cutShort.variant : 0;

function differenceMaps(analysis: ShownAnalysis, metric: ChartedMetric, plane: Plane): ChartSpec[] {
  const { contrasts: shown, basis, basisNote } = metricReader(analysis, metric);
  const contrasts = new Map(shown.map((each) => [pointKey(each.point) + each.variant, each]));
  const baselines = new Map(shown.map(({ variant, baseline }) => [variant, baseline]));
  const { id, title } = nameOf(metric);
  return [...baselines].map(([variant, baseline]) => {
    const found = plane.places.flatMap((place) => {
      const contrast = contrasts.get(pointKey(analysis.points[place.point]) + variant);
      return contrast ? { place, difference: differencesOn(contrast, basis)[metric] } : [];
    });
    const full =
      metric === 'oom' ? 1 : largest(found.map(({ difference }) => Math.abs(difference.difference)));
    const shades = found.map(({ place: { at, ...place }, difference }) => {
      const detected = standsOut(difference);
      return {
        ...place,
        variant: difference.difference < 0 ? baseline : variant,
        strength: full > 0 ? Math.abs(difference.difference) / full : 0,
        figure:
          formatDifference({ ...difference, interval: null }).replace(' points', '') + (detected ? '*' : ''),
        cutShort: cutShortIn(difference) > 0,
        text: `At ${at}: ${formatDifference(difference)}, ${formatOutcome(difference)}`,
      };
    });
    const inPoints = metric === 'oom' ? 'In percentage points. ' : '';
    return {
      id: `heat-${id}-difference-${analysis.variants.indexOf(variant) + 1}`,
      title: `${title}: ${variant} less ${baseline}`,
      caption: `${inPoints}A cell has the colour of whichever is higher; * marks a significant or exact difference, unless negligible.${basisNote(
        found.map(({ difference }) => ({ cutShortTrials: cutShortIn(difference) })),
        'Hatched',
      )}`,
      ...shadedPlane(analysis, plane, shades),
    };
  });
}

/**
 * A metric over two axes: a map for each variant, then one for each difference from a baseline. Any other axis
 * keeps the value that it has at point `through`, which is outlined if `marked`.
 */
export function heatMapCharts(
  analysis: ShownAnalysis,
  metric: ChartedMetric,
  [x, y]: SweepAxis[],
  through: number,
  marked = false,
): ChartSpec[] {
  const plane = planeThrough(analysis, x, y, through, marked);
  const fixed = fixedNote(analysis.points[through], [x.name, y.name]);
  return [...variantMaps(analysis, metric, plane), ...differenceMaps(analysis, metric, plane)].map(
    (chart) => ({ ...chart, meaning: METRICS[metric].meaning, caption: chart.caption + fixed }),
  );
}
