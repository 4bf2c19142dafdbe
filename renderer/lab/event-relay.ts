/**
 * A shared worker that holds the one stream of events for all of a browser's tabs. A browser opens only six
 * connections to a server, so with a stream for each tab, six tabs would leave none for calls.
 */
import type { LabEvent } from '@main/lab/contract';
import { ROUTES } from '@main/lab/contract/bridge';

export type Relayed = LabEvent | 'connected' | 'disconnected';

/** The worker's name is that of the channel on which the tabs listen. */
const tabs = new BroadcastChannel(self.name);
const relay = (message: Relayed): void => tabs.postMessage(message);

let source: EventSource | undefined;

self.addEventListener('connect', (event) => {
  const [newTab] = (event as MessageEvent).ports;
  if (source?.readyState === EventSource.OPEN) return newTab.postMessage('connected' satisfies Relayed);
  // A restarted server refuses the old token, which ends the stream for good. A new tab brings the new token.
  source?.close();
  source = new EventSource(ROUTES.events);
  source.onmessage = ({ data }: MessageEvent<string>) => relay(JSON.parse(data) as LabEvent);
  source.onerror = () => relay('disconnected');
  source.onopen = () => relay('connected');
});
