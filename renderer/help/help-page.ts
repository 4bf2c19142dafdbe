export interface HelpPage {
  title: string;
  html: string;
  /** The second-level headings. */
  sections: { anchor: string; title: string }[];
}

/** Keeps a heading's id apart from those of the window around it. */
export const headingId = (anchor: string): string => `help-${anchor}`;
