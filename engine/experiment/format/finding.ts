import { mapChecked } from '../../input/input-error';
import type { Field, Path } from './field';

/** Something wrong with a scenario, at a path of the file's keys. */
export interface Finding {
  path: Path;
  message: string;
  suggestion?: string;
  /** The experiment can run all the same. */
  isWarning?: boolean;
}

/** Finds each one's place in the file; throws unless they are all warnings. */
export function report(root: Field, findings: Iterable<Finding>): void {
  mapChecked(findings, ({ path, message, suggestion, isWarning }) => {
    if (!isWarning) root.at(path).fail(message, suggestion);
    else if (root.reading.wantsWarning(`${path.join('.')}\n${message}`))
      root.at(path).warn(message, suggestion);
  });
}
