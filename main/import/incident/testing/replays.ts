/** Imports a device's files and replays them in this process. */
import { expect } from 'vitest';
import { analyseRun } from '@engine/analysis';
import { bestFirst } from '@engine/analysis/incident/agreement';
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import { NO_INPUTS } from '@engine/workload/inputs';
import { withVerdicts } from '@main/present';
import { readDeviceFiles } from '../../device/read-device-files';
import { importFile, pairFiles } from '../../index';

export async function importTogether(files) {
  const requests = await pairFiles(files);
  expect(requests).toHaveLength(1);
  return importFile(requests[0]);
}

/** Runs ALWAYS_NEED at the points that `tries` accepts, and PREFETCH once. */
export async function replay(files, tries, set = {}) {
  const { text, inputs, account } = await importTogether(files);
  expect(inputs.map(({ name }) => name)).toEqual(files.map(({ name }) => name));
  const experiment = parseExperiment(text, 'incident.yaml', { set });
  experiment.observed.observation = (await readDeviceFiles(files, {})).observation;
  const trials = experiment.cells
    .filter(({ point }) => tries(point))
    .filter(({ variant }, index) => variant === 'ALWAYS_NEED' || index === 1)
    .map(({ variant, point, scenario }) => ({
      variant,
      point,
      seed: 1,
      ...runTrial(scenario, NO_INPUTS, 1),
    }));
  const run = { experiment, trials, inputHashes: {}, loadSeries: ({ series }) => series };
  const { agreement, verdicts } = withVerdicts(analyseRun(run));
  const rows = bestFirst(agreement);
  return {
    account,
    experiment,
    trials,
    verdicts: verdicts.map(({ text }) => text),
    best: rows[0],
    prefetch: rows.find(({ variant }) => variant === 'PREFETCH'),
  };
}

export const hinted =
  (...percents) =>
  (point) =>
    percents.includes(parseInt(point.hinted));
