/** What a host sees of the lab. Only `dispatch` and `subscribe` may be put within a window's reach. */
import type { Decoding } from '../import';
import type {
  Call,
  ExperimentSource,
  FileRef,
  ImportOutcome,
  LabEvent,
  Reply,
  RunResults,
  RunSummary,
} from './contract';

export interface LabOptions {
  /** By default `VMOLAB_DB`, or else the user's data folder. The user's experiments live beside it. */
  databasePath?: string;
  /** The most worker threads for trials; by default one for each core, fewer if RAM is short. */
  jobs?: number;
  /** A window shows this lab's runs, and needs a core to build each one's page. */
  hasWindow?: boolean;
  /** Turns a report into a PDF. Without it, that export fails as `unavailable`. */
  printPdf?: (html: string) => Promise<Uint8Array>;
  /** By default the package's `experiments` folder, and `worker.js` beside the built code. */
  shippedFolder?: string;
  workerFile?: string;
}

export interface Download {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

export interface HostFiles {
  /** Lets the lab read a file that the user chose, and, if it is an experiment, save it and read its inputs. */
  grant(path: string): FileRef;
  /** Takes an upload, which is kept until the lab closes. */
  receive(name: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<FileRef>;
  /** An export as one file: Markdown then has its images inside it. */
  download(id: string): Promise<Download>;
  /** Refuses a path where an export would replace an experiment, an input or the database, as `saveAs` would. */
  checkDestination(path: string): Promise<void>;
  /** Writes an export whole or not at all, and answers with the paths written. */
  saveAs(id: string, path: string): Promise<string[]>;
}

export interface PathImportOptions {
  /** Where the experiment goes, with its inputs beside it. By default it joins the user's own. */
  output?: string;
  /** Whether `output` may replace files that have other content. */
  overwrite?: boolean;
  options?: Record<string, string | undefined>;
}

export interface Lab {
  /** Validates, calls, and never rejects: for IPC and HTTP. */
  dispatch(method: unknown, payload: unknown): Promise<Reply>;
  /** For callers in this process. It throws; `toErrorData` sorts what it throws. */
  call: Call;
  /** Answers with a function that ends the subscription. */
  subscribe(listener: (event: LabEvent) => void): () => void;
  files: HostFiles;
  /** An experiment by its path or, failing that, the name of a shipped one or of one of the user's own. */
  locate(pathOrName: string, decoding?: Decoding): Promise<ExperimentSource>;
  /** A text file in any encoding that the importers know. */
  readText(path: string, decoding?: Decoding): Promise<string>;
  /** `importFiles` for paths. `written` holds the experiment's file and, with `output`, its inputs. */
  importPaths(paths: string[], options?: PathImportOptions): Promise<ImportOutcome & { written: string[] }>;
  /** Resolves once a run has left this lab's queue, whatever its status. */
  whenFinished(runId: string): Promise<RunSummary>;
  results(runId: string): Promise<RunResults>;
  /** Marks what is queued as interrupted, keeping the finished trials, and lets the process end. */
  close(): Promise<void>;
}
