import { describe, expect, it, vi } from 'vitest';
import { LabError } from '../lab/contract/errors';
import { openGateway, WINDOW_URL } from './gateway';

function open(url = `${WINDOW_URL}#/runs`) {
  const listeners = new Map();
  const window = { mainFrame: { url } };
  const handlers = {
    setTheme: vi.fn(() => null),
    call: () => Promise.reject(new LabError('not-found', 'No run.')),
  };
  openGateway({ handle: (channel, listener) => listeners.set(channel, listener) }, window, handlers);
  const ask = (channel, payload, from = {}) =>
    listeners.get(channel)({ sender: window, senderFrame: window.mainFrame, ...from }, payload);
  return { ask, handlers };
}

describe('the IPC gateway', () => {
  it("passes on a well-formed message from the lab's window", async () => {
    const { ask, handlers } = open();
    expect(await ask('setTheme', 'dark')).toEqual({ ok: true, value: null });
    expect(handlers.setTheme).toHaveBeenCalledWith('dark');
  });

  it.each([
    ['another window', undefined, 'dark', { sender: {} }],
    ['a frame inside the window', undefined, 'dark', { senderFrame: { url: WINDOW_URL } }],
    ['a frame that has gone', undefined, 'dark', { senderFrame: null }],
    ['a window that shows another page', 'app://vmolab.other/', 'dark', {}],
    ['a payload outside the contract', undefined, 'sepia', {}],
  ])('refuses %s', async (_, url, payload, from) => {
    const { ask, handlers } = open(url);
    expect(await ask('setTheme', payload, from)).toMatchObject({ ok: false, error: { kind: 'input' } });
    expect(handlers.setTheme).not.toHaveBeenCalled();
  });

  it("keeps the kind of the lab's errors", async () => {
    expect(await open().ask('call', { method: 'getRun', payload: {} })).toEqual({
      ok: false,
      error: { kind: 'not-found', message: 'No run.', problems: [] },
    });
  });
});
