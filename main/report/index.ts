/** Reports of a run, a comparison, a search, robustness checks or advice, made without a display. */
import { parse } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import type { ChartSpec } from '@main/charts';
import { compose } from './compose';
import { seriesCsv, trialsCsv } from './csv';
import { dataUrl, type Pictures, type ReportDocument } from './document';
import { drawFigures, drawStandalone } from './draw-chart';
import { renderHtml } from './html';
import { renderMarkdown } from './markdown';
import { chartsOf, runsOf } from './figures';
import type { ReportFile, ReportFormat, ReportOptions, ReportSubject } from './types';

export type * from './types';
export { writeFilesAtomically } from '../files/write-files';

/** What `ReportOptions.chart` may name. */
export const chartNames = (subject: ReportSubject): string[] => chartsOf(subject).map(({ id }) => id);

function chartNamed(all: ChartSpec[], name = all[0].id): ChartSpec {
  const chart = all.find(({ id }) => id === name);
  if (chart) return chart;
  throw new InputError({
    message: `There is no chart "${name}".`,
    suggestion: suggest(
      name,
      all.map(({ id }) => id),
    ),
  });
}

/** Images lie beside the text, named after it: `rfc.md` has `rfc-oom.png`. */
function markdownFiles(document: ReportDocument, pictures: Pictures, fileName: string): ReportFile[] {
  const nameOf = ({ id }: ChartSpec): string => `${parse(fileName).name}-${id}.png`;
  const urlOf = (spec: ChartSpec): string =>
    encodeURIComponent(nameOf(spec)).replaceAll('(', '%28').replaceAll(')', '%29');
  const images = [...pictures].map(([spec, { png }]) => ({ name: nameOf(spec), content: png }));
  return [{ name: fileName, content: renderMarkdown(document, urlOf) }, ...images];
}

/** The first file is the report; any others are the images of a Markdown report. */
export async function buildReport(
  subject: ReportSubject,
  format: ReportFormat,
  fileName: string,
  options: ReportOptions = {},
): Promise<ReportFile[]> {
  const only = (content: ReportFile['content']): ReportFile[] => [{ name: fileName, content }];
  if (format === 'trials-csv') return only(trialsCsv(runsOf(subject)));
  if (format === 'series-csv') return only(seriesCsv(runsOf(subject)));

  if (format === 'png')
    return only((await drawStandalone(chartNamed(chartsOf(subject, options.point), options.chart))).png);

  const document = await compose(subject, options);
  const pictures = await drawFigures(document);
  if (format === 'html') return only(renderHtml(document, pictures));
  if (options.inlineImages) return only(renderMarkdown(document, (spec) => dataUrl(pictures.get(spec)!)));
  return markdownFiles(document, pictures, fileName);
}
