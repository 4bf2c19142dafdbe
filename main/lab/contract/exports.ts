/** `csv` has a row for each trial, `series-csv` one for each sample. */
export const EXPORT_FORMATS = ['html', 'pdf', 'md', 'csv', 'series-csv', 'json', 'png'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
