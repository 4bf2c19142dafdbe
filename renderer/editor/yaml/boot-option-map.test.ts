import { parseExperiment } from '@engine/experiment/format';
import { expect, test } from 'vitest';
import { bootOptionMap, withBootOptionMap } from './boot-option-map';
import { setValue } from './edit';
import { parseTree } from './tree';

test.each([
  ['a map', '\n    kernel.oom.warning-mb: 400'],
  ['a command line', 'kernel.oom.warning-mb=400 kernel.oom.critical-mb=90'],
  ['a command line of several lines', '|\n    kernel.oom.warning-mb=400\n    kernel.oom.critical-mb=90'],
  ['a parameter', '$product'],
  ['a list that ends in a command line', '\n    - kernel.oom.warning-mb=400'],
  ['a list that ends in a map', '\n    - $product\n    - kernel.oom.critical-mb: 90'],
])('an option set in the form adds to %s', (_, written) => {
  const text = `duration: 1s\nparameters: { product: kernel.oom.warning-mb=400 }\nsystem:\n  memory: 1GiB\n  bootOptions: ${written}\n`;
  const path = [...bootOptionMap(parseTree(text)!.root), 'kernel.oom.critical-mb'];
  const edited = setValue(withBootOptionMap(text), path, '200');
  expect(parseExperiment(edited, 'a.yaml').cells[0].scenario.system.bootOptions).toMatchObject({
    'kernel.oom.warning-mb': 400,
    'kernel.oom.critical-mb': 200,
  });
});
