import { expect, test } from 'vitest';
import { useTimeline } from './use-timeline';

const timelineAt = (cursorMs: number) =>
  useTimeline(
    () => 1000,
    () => cursorMs,
  );

test('zooming keeps the cursor in its place on the screen', () => {
  const timeline = timelineAt(800);
  timeline.zoom(0.5);
  expect(timeline.range.value).toEqual({ startMs: 400, endMs: 900 });
  expect(timeline.isZoomed.value).toBe(true);
});

test('the view never leaves the trial, and never shrinks to nothing', () => {
  const timeline = timelineAt(800);
  for (let times = 0; times < 30; times++) timeline.zoom(0.5);
  expect(timeline.range.value).toEqual({ startMs: 760, endMs: 810 });
  timeline.pan(100);
  expect(timeline.range.value).toEqual({ startMs: 950, endMs: 1000 });
  timeline.zoom(1000);
  expect(timeline.range.value).toEqual({ startMs: 0, endMs: 1000 });
});

test('the view follows a cursor that leaves it', () => {
  const timeline = timelineAt(1000);
  timeline.zoom(0.1);
  timeline.cursorMs.value = -5;
  expect(timeline.cursorMs.value).toBe(0);
  expect(timeline.range.value).toEqual({ startMs: 0, endMs: 100 });
});

test('a zoom is kept only while it shows every moment that matters', () => {
  const timeline = timelineAt(800);
  timeline.showAround(500, 100, 100);
  timeline.resetIfHiding([450, 600]);
  expect(timeline.range.value).toEqual({ startMs: 400, endMs: 600 });
  timeline.resetIfHiding([450, 800]);
  expect([timeline.isZoomed.value, timeline.cursorMs.value]).toEqual([false, 800]);
});
