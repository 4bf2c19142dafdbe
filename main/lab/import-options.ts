/** For the command line's flags; hosts reach the importers only through the lab. */
export { flagOf, IMPORT_OPTIONS } from '../import/options';
