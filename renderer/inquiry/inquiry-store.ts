import { defineStore } from 'pinia';
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import { formatPoint, type Point, type Request, type RunDetail, type SettingTexts } from '@main/lab/contract';
import type { Action } from '@main/present';
import { useNoticeStore } from '../common/notice-store';
import { call } from '../lab/client';
import { startOnce } from '../launch/start-once';
import { useRunOperations } from '../runs/run-operations';

export type Question = Pick<Request<'startInquiry'>, 'kind' | 'baseline' | 'variant'>;

type Comparing = Extract<Action, { kind: 'compare' }>;

async function valuesOf(texts: SettingTexts): Promise<Point> {
  // A result should not wait for a YAML reader.
  const { parse } = await import('yaml');
  return Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, /^[[{"']/.test(text) ? parse(text) : text]),
  );
}

/** Starts robustness checks and advice, and the comparisons behind them. */
export const useInquiryStore = defineStore('inquiry', () => {
  const router = useRouter();
  const { attempt } = useNoticeStore();
  const operations = useRunOperations();
  const isStarting = ref(false);

  async function oneAtATime(goal: string, work: () => Promise<unknown>): Promise<void> {
    if (isStarting.value) return;
    isStarting.value = true;
    await attempt(goal, work);
    isStarting.value = false;
  }

  /** The run's seeds stay behind: an inquiry takes as many as it needs. */
  const ask = (runId: string, point: number, question: Question): Promise<void> =>
    oneAtATime(question.kind === 'advice' ? 'look for remedies' : 'check the answer', async () => {
      const run = await call('getRun', { id: runId });
      const { kind, variant, baseline } = question;
      const subject =
        kind === 'advice' ? `advice for ${variant}` : `robustness of ${variant} against ${baseline}`;
      const place = formatPoint(run.points[point]);
      const wanted = {
        name: `${run.name}: ${subject}${place && ` at ${place}`}`,
        overrides: { set: { ...run.overrides.set, ...run.points[point] } },
        inquiry: question,
      };
      await operations.show(await startOnce(run, wanted));
    });

  /** Runs the original and the change as ordinary runs on the change's seeds. */
  const compare = (inquiry: RunDetail, tried: Comparing): Promise<void> =>
    oneAtATime('open the comparison', async () => {
      const { seeds, label, original } = tried;
      const source = { text: inquiry.experimentText, base: { run: inquiry.id } };
      const [before, after] = [
        { seeds, set: await valuesOf(original) },
        { seeds, set: await valuesOf(tried.set) },
      ];
      const [plain, changed] = await Promise.all(
        [before, after].map((overrides) => call('checkExperiment', { ...source, overrides })),
      );
      // A new warning may be that the variant keeps a value of its own. Only a remedy's text overrules that.
      const needsText = tried.text !== undefined && changed.warnings.length > plain.warnings.length;
      const stem = plain.outline?.name ?? inquiry.name;
      const ids: string[] = [];
      for (const wanted of [
        { name: `${stem}, original`, overrides: before },
        {
          name: `${stem}, with ${label}`,
          ...(needsText ? { text: tried.text, overrides: { seeds } } : { overrides: after }),
        },
      ])
        ids.push((await startOnce(inquiry, wanted)).id);
      await router.push({ path: '/compare', query: { runs: ids.join() } });
    });

  return { isStarting, ask, compare };
});
