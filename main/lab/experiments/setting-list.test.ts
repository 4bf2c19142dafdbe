import { expect, it } from 'vitest';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';

it("lists the settings with their defaults, or with an experiment's values and parameters", async () => {
  const { call } = testLab();
  const name = 'system.pager.concurrency';
  const bare = await call('listSettings', {});
  expect(bare.parameters).toEqual([]);
  expect(bare.settings.map(({ value }) => value)).toEqual(bare.settings.map((setting) => setting.default));

  const { parameters, settings } = await call('listSettings', {
    ...SHIPPED_SMALL,
    overrides: { set: { [name]: 77 } },
  });
  expect(settings).toContainEqual(expect.objectContaining({ name, kind: 'integer', value: '77' }));
  expect(parameters).toContainEqual({ name: 'hint', value: 'prefetch' });
  expect(parameters.map((parameter) => parameter.name)).not.toContain(name);
});
