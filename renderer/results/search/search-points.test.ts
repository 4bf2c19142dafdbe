import { expect, test } from 'vitest';
import { withReadableValues } from './search-points';

test('a search’s values are listed ascending and readable, and its points keep their indexes', () => {
  const values = ['40MiB/s', '2MiB/s', '13824KiB/s'];
  const run = withReadableValues({
    axes: [{ name: 'growth', values }],
    points: values.map((growth) => ({ growth })),
  });
  expect(run.axes[0].values).toEqual(['2 MiB/s', '13.5 MiB/s', '40 MiB/s']);
  expect(run.points.map(({ growth }) => growth)).toEqual(['40 MiB/s', '2 MiB/s', '13.5 MiB/s']);
});
