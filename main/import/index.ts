export type { Account } from './account';
export type { ImportedExperiment, ImportOutcome, ImportRequest } from './imported';
export { loadInput, type LoadedInput } from './load-input';
export { flagOf, IMPORT_OPTIONS, type ImportOptions, type OptionDeclaration } from './options';
export type { Content, OnProgress, SourceFile } from './source';
export { decodeText } from './text/decode';
