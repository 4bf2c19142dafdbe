import type { Analysis, Comparison } from '@engine/analysis/types';
import type { ThemeName } from './theme';

const MARKERS = ['circle', 'triangle', 'rect', 'rectRot'] as const;
export type Marker = (typeof MARKERS)[number];

/** Marker and dash repeat what the colour says, for curves that coincide and for grey print. */
export interface VariantStyle {
  colour: string;
  marker: Marker;
  dash: number[];
  /** Hollow markers and pale bars tell a later run from the baseline run. */
  hollow: boolean;
}

/** The style of each variant of one run, or of each subject of one comparison. */
export type Palette = (variant: string, theme: ThemeName) => VariantStyle;

/** Hues that stay apart under the common colour-vision deficiencies (Okabe and Ito's), shaded per theme. */
const SLOTS: { light: string; dark: string; marker: Marker }[] = [
  { light: '#0072b2', dark: '#56b4e9', marker: 'circle' },
  { light: '#d55e00', dark: '#f58b3c', marker: 'triangle' },
  { light: '#6b7280', dark: '#a6adba', marker: 'rect' },
  { light: '#009470', dark: '#2fc79b', marker: 'rectRot' },
  { light: '#b8578f', dark: '#e69cc6', marker: 'circle' },
  { light: '#a67c00', dark: '#f0e442', marker: 'rect' },
  { light: '#332288', dark: '#9488f0', marker: 'triangle' },
  { light: '#3ba3d9', dark: '#c4ecff', marker: 'rectRot' },
];

const FIXED_SLOTS = new Map([
  ['prefetch', 0],
  ['alwaysneed', 1],
  ['nohint', 2],
  ['none', 2],
  ['commit', 3],
  ['highpriority', 4],
]);
const OPEN_SLOTS = [3, 4, 5, 6];
/** When a name's own slot is taken. The last is too like the first to use before it must. */
const SPARE_SLOTS = [...OPEN_SLOTS, 2, 1, 0, 7];

const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [4, 3], [14, 4], [7, 3, 2, 3, 2, 3], [2, 6]];

/** Each round of the dashes starts one further on, or a variant would meet its own dash again in a later run. */
const dashAt = (place: number): number[] =>
  DASHES[(place + Math.floor(place / DASHES.length)) % DASHES.length];

const fixedSlot = (name: string): number | undefined =>
  FIXED_SLOTS.get(name.toLowerCase().replace(/[-_ ]/g, ''));

function hashedSlot(name: string): number {
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + letter.codePointAt(0)!) % 65_521;
  return OPEN_SLOTS[hash % OPEN_SLOTS.length];
}

/** A name's slot follows from the name alone, unless another of `names` has taken it. */
function assignSlots(names: string[]): Map<string, number> {
  const slots = new Map<string, number>();
  const taken = new Set<number>();
  const give = (name: string, slot: number): void => {
    slots.set(name, slot);
    taken.add(slot);
  };
  const sorted = [...new Set(names)].sort();
  for (const wish of [fixedSlot, hashedSlot]) {
    for (const name of sorted) {
      const slot = wish(name);
      if (slot !== undefined && !slots.has(name) && !taken.has(slot)) give(name, slot);
    }
  }
  for (const name of sorted.filter((each) => !slots.has(each))) {
    give(name, SPARE_SLOTS.find((slot) => !taken.has(slot)) ?? slots.size % SLOTS.length);
  }
  return slots;
}

/** The first of `names`, which is the baseline, has the solid line. */
export function variantPalette(names: string[]): Palette {
  const slots = assignSlots(names);
  return (variant, theme) => {
    const { light, dark, marker } = SLOTS[slots.get(variant) ?? hashedSlot(variant)];
    return {
      colour: theme === 'dark' ? dark : light,
      marker,
      dash: dashAt(Math.max(0, names.indexOf(variant))),
      hollow: false,
    };
  };
}

/** Two on comes first, so that three runs of two variants differ in grey print too. */
const SHAPE_STEPS = [0, 2, 1, 3];

/** The runs after the baseline take each shape hollow, starting with the variant's own, and then the others filled. */
function markInRun(own: Marker, runIndex: number): Pick<VariantStyle, 'marker' | 'hollow'> {
  const hollow = runIndex > 0 && runIndex <= MARKERS.length;
  const shapesOn = SHAPE_STEPS[(hollow ? runIndex - 1 : runIndex) % SHAPE_STEPS.length];
  return { marker: MARKERS[(MARKERS.indexOf(own) + shapesOn) % MARKERS.length], hollow };
}

/** In a comparison the colour still names the variant, and the dash and the marker tell its runs apart. */
export function paletteOf(analysis: Analysis | Comparison): Palette {
  if (!('subjects' in analysis)) return variantPalette(analysis.variants);
  const { subjects, runs } = analysis;
  const palette = variantPalette(subjects.map(({ variant }) => variant));
  return (label, theme) => {
    const place = subjects.findIndex((subject) => subject.label === label);
    if (place < 0) return palette(label, theme);
    const { variant, runId } = subjects[place];
    const style = palette(variant, theme);
    const runIndex = runs.findIndex(({ id }) => id === runId);
    return { ...style, dash: dashAt(place), ...markInRun(style.marker, runIndex) };
  };
}
