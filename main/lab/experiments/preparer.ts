import { statSync } from 'node:fs';
import type { Experiment, InputReference, Overrides } from '@engine/experiment/experiment';
import { checkAgainstInputs, parseExperiment } from '@engine/experiment/format';
import { InputError } from '@engine/input/input-error';
import type { Content } from '../../import';
import type { InputRecord, PackedInput } from '../../store/records';
import type { LabContext } from '../context';
import type { ParsedInput, ParsedObservation } from '../workers/input-tasks';
import { Pools } from '../workers/pools';
import { unshare, type SharedInputs } from '../workers/shared-inputs';
import type { InputLocation, Origin } from './input-finder';

/** Parsed inputs to keep, so that neither typing in the editor nor scrubbing a trial reads them again. */
const KEPT_INPUTS = 8;

/** A valid experiment, ready to simulate. */
export interface Prepared {
  experiment: Experiment;
  inputs: SharedInputs;
  files: { path: string; location: InputLocation; version: string }[];
}

/** Changes when the content may have. */
function versionOf(location: InputLocation): string {
  if (typeof location !== 'string') return location.sha256;
  const stats = statSync(location, { throwIfNoEntry: false });
  return `${location} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

/** Turns an experiment's text into what workers need. */
export class Preparer {
  readonly #parsed = new Map<string, Promise<unknown>>();

  constructor(private readonly lab: LabContext) {}

  async prepare(text: string, origin: Origin, overrides?: Overrides): Promise<Prepared> {
    const experiment = parseExperiment(text, origin.label, overrides);
    const files = this.locate(experiment, origin);
    const inputs: SharedInputs = new Map();
    for (const [index, reference] of experiment.inputs.entries()) {
      if (reference.kind === 'observed') continue;
      const { shared, warnings } = await this.#parse(reference, files[index]);
      inputs.set(reference.path, shared);
      experiment.warnings.push(...warnings);
    }
    if (experiment.observed) {
      const { observation, warnings } = await this.#observe(
        files.filter((_, index) => experiment.inputs[index].kind === 'observed'),
      );
      experiment.observed.observation = observation;
      experiment.warnings.push(...warnings);
    }
    checkAgainstInputs(experiment, unshare(inputs), text, origin.label);
    return { experiment, inputs, files };
  }

  locate(experiment: Experiment, origin: Origin): Prepared['files'] {
    return experiment.inputs.map(({ path, line, key }) => {
      const location = origin.find(path);
      if (location) return { path, location, version: versionOf(location) };
      const message = `cannot find the file "${path}"`;
      throw new InputError({ file: origin.label, line, key, message, suggestion: origin.advice });
    });
  }

  /** The inputs as a run keeps them. `packed` holds those that come from disk. */
  async pack({ files }: Pick<Prepared, 'files'>): Promise<{ records: InputRecord[]; packed: PackedInput[] }> {
    const records: InputRecord[] = [];
    const packed: PackedInput[] = [];
    for (const { path, location, version } of files) {
      if (typeof location !== 'string') {
        records.push(location);
        continue;
      }
      const input = await this.lab
        .part(Pools)
        .run('chores', ['inputs', 'packInput'], { name: path, content: location });
      if (versionOf(location) !== version) {
        throw new InputError({
          file: path,
          message: 'The file changed while it was read',
          suggestion: 'Try again.',
        });
      }
      records.push({ path, sha256: input.sha256, sizeBytes: input.sizeBytes });
      packed.push(input);
    }
    return { records, packed };
  }

  close(): void {
    this.#parsed.clear();
  }

  #parse(reference: InputReference, { location, version }: Prepared['files'][number]): Promise<ParsedInput> {
    const key = JSON.stringify([version, reference.path, reference.kind, reference.options]);
    return this.#kept(key, () =>
      this.lab
        .part(Pools)
        .run('chores', ['inputs', 'parseInput'], { reference, content: this.#content(location) }),
    );
  }

  #observe(files: Prepared['files']): Promise<ParsedObservation> {
    return this.#kept(JSON.stringify(files.map(({ path, version }) => [path, version])), () =>
      this.lab.part(Pools).run(
        'chores',
        ['inputs', 'parseObserved'],
        files.map(({ path, location }) => ({ name: path, content: this.#content(location) })),
      ),
    );
  }

  #content(location: InputLocation): Content {
    return typeof location === 'string' ? location : this.lab.store.inputs.get(location.sha256).gzip;
  }

  #kept<Parsed>(key: string, parse: () => Promise<Parsed>): Promise<Parsed> {
    let parsed = this.#parsed.get(key) as Promise<Parsed> | undefined;
    if (!parsed) {
      parsed = parse();
      parsed.catch(() => this.#parsed.delete(key));
    }
    this.#parsed.delete(key);
    this.#parsed.set(key, parsed);
    const [oldest] = this.#parsed.keys();
    if (this.#parsed.size > KEPT_INPUTS) this.#parsed.delete(oldest);
    return parsed;
  }
}
