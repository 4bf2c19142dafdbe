import { describe, expect, it } from 'vitest';
import { Level } from '../kernel/reclaim/watchdog';
import { PressureSignaler } from './pressure-signaler';

function watched(staysBusy = false, signaler = new PressureSignaler()) {
  const heard = [];
  let finish;
  signaler.watch((pressure, done) => {
    heard.push(pressure);
    finish = done;
    if (!staysBusy) done();
  });
  const signal = (...levels) => levels.forEach((level) => signaler.onKernelSignal(Level[level]));
  return { signaler, heard, signal, finish: () => finish() };
}

describe('WD-6', () => {
  it.each([
    ['warning imminent', 'normal warning'],
    ['critical imminent critical', 'normal critical critical'],
    ['critical outOfMemory critical', 'normal critical'],
    ['outOfMemory warning warning normal', 'normal warning normal'],
  ])('after %s an idle watcher has heard %s', (levels, expected) => {
    const { heard, signal } = watched();
    signal(...levels.split(' '));
    expect(heard.join(' ')).toBe(expected);
  });

  it.each([
    ['warning normal', 'normal'],
    ['warning critical', 'normal critical'],
    ['imminent', 'normal critical'],
  ])('a watcher that was busy through %s ends up with %s', (levels, expected) => {
    const { heard, signal, finish } = watched(true);
    signal(...levels.split(' '));
    expect(heard).toEqual(['normal']);
    finish();
    expect(heard.join(' ')).toBe(expected);
  });

  it('a new watcher hears Imminent as Critical', () => {
    const { signaler, signal } = watched();
    signal('imminent');
    expect(watched(false, signaler).heard).toEqual(['critical']);
  });
});
