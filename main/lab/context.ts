import { Store } from '../store';
import type { EventName, Events, LabEvent, MethodName, Request, Response } from './contract';
import { LabError } from './contract/errors';
import type { LabOptions } from './lab-api';
import { labPaths, type LabPaths } from './paths';

const OUTSIDE_POLL_MS = 1000;

/** Implements one method of the contract. */
export type Handler<Method extends MethodName> = (
  lab: LabContext,
  request: Request<Method>,
) => Response<Method> | Promise<Response<Method>>;

export type Handlers = { [Method in MethodName]?: Handler<Method> };

/** A part of the lab that holds state. */
interface Part {
  close(): void | Promise<void>;
}

/** What the parts of one lab share. Nothing is opened or started until it is first used. */
export class LabContext {
  readonly paths: LabPaths;
  readonly listeners = new Set<(event: LabEvent) => void>();
  readonly #parts = new Map<unknown, Part>();
  #store?: Store;
  #watch?: NodeJS.Timeout;
  #closing?: Promise<void>;
  #closed = false;

  constructor(readonly options: LabOptions) {
    this.paths = labPaths(options);
  }

  get store(): Store {
    if (this.#closed) throw closedError();
    if (!this.#store) {
      this.#store = new Store(this.paths.database);
      this.#watchOtherProcesses(this.#store);
    }
    return this.#store;
  }

  /** This lab's one instance of a part. */
  part<Instance extends Part>(type: new (lab: LabContext) => Instance): Instance {
    if (!this.#parts.has(type)) {
      this.ensureOpen();
      this.#parts.set(type, new type(this));
    }
    return this.#parts.get(type) as Instance;
  }

  ensureOpen(): void {
    if (this.#closing) throw closedError();
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    for (const listener of this.listeners) listener({ name, payload } as LabEvent);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#closeParts());
  }

  async #closeParts(): Promise<void> {
    clearInterval(this.#watch);
    // Together, so that the queue has stopped its runs before their workers go.
    await Promise.all([...this.#parts.values()].map((part) => part.close()));
    this.#closed = true;
    this.#store?.close();
  }

  #watchOtherProcesses({ runs }: Store): void {
    let seen = runs.outsideChanges();
    this.#watch = setInterval(() => {
      try {
        const changes = runs.outsideChanges();
        if (changes !== seen) this.emit('runs', null);
        seen = changes;
      } catch {
        // The next request meets the same failure, and has someone to report it to.
      }
    }, OUTSIDE_POLL_MS).unref();
  }
}

const closedError = (): LabError => new LabError('unavailable', 'The lab is closing.');
