import { z } from 'zod';
import type { StudyFormat } from '../../study';

const asked = z.strictObject({ fromMib: z.int().min(1) });

export type TallySpec = z.infer<typeof asked>;

export const format: StudyFormat<TallySpec, TallySpec> = {
  request: asked,
  spec: asked,
  axis: { nameOf: () => 'mib', overridesAt: (_, mib) => ({ set: { ram: `${mib}MiB` } }) },
  requestOf: (spec) => spec,
  flagsOf: ({ fromMib }) => ['--from-mib', String(fromMib)],
};
