/** Where the window was when it last closed. */
import { readFileSync, writeFileSync } from 'node:fs';
import type { Rectangle } from 'electron';
import { z } from 'zod';

const STATE = z.object({
  bounds: z.object({
    x: z.int().optional(),
    y: z.int().optional(),
    width: z.int().min(1),
    height: z.int().min(1),
  }),
  maximized: z.boolean(),
});

export type WindowState = z.infer<typeof STATE>;

const FIRST_STATE: WindowState = { bounds: { width: 1280, height: 860 }, maximized: false };

/** How much of the window must be on a screen for the user to get hold of it. */
const GRIP_PIXELS = 80;

/** The position is dropped if it is on a screen that has since been unplugged. */
export function readWindowState(path: string, screens: Rectangle[]): WindowState {
  let state: WindowState;
  try {
    state = STATE.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return FIRST_STATE;
  }
  const { x = NaN, y = NaN, width, height } = state.bounds;
  const withinReach = screens.some(
    (area) =>
      x + width >= area.x + GRIP_PIXELS &&
      x <= area.x + area.width - GRIP_PIXELS &&
      y >= area.y - GRIP_PIXELS &&
      y <= area.y + area.height - GRIP_PIXELS,
  );
  return withinReach ? state : { ...state, bounds: { width, height } };
}

export function writeWindowState(path: string, state: WindowState): void {
  try {
    writeFileSync(path, JSON.stringify(state));
  } catch (error) {
    // A full disk must not keep the window from closing.
    console.error(`Could not remember the window's place: ${(error as Error).message}`);
  }
}
