/** What the studies found, in their own reports and in that of the run that they are about. */
import { type Block, note, section } from '@main/present';
import { studyBlocks } from '@main/studies/blocks';
import type { SearchResult } from '@main/studies/search/types';
import type { InquiryResult } from '@main/studies/shared/inquiry-types';
import type { ReportedInquiry } from '../types';

/** Stands in for one that cannot be read, and has no results. */
export interface DamagedInquiry extends ReportedInquiry {
  damageNote: string;
}

export const searchBlocks = (result: SearchResult): Block[] => studyBlocks({ kind: 'search', result }, {});

export const inquiryBlocks = ({ robustness, advice }: InquiryResult): Block[] =>
  studyBlocks(
    robustness ? { kind: 'robustness', result: robustness } : { kind: 'advice', result: advice },
    {},
  );

export const inquirySections = (inquiries: (ReportedInquiry | DamagedInquiry)[]): Block[] =>
  inquiries.flatMap((inquiry) =>
    'damageNote' in inquiry
      ? note(`damage-${inquiry.id}`, 'doubt', [inquiry.damageNote])
      : section(
          inquiry.robustness ? 'robustness' : 'advice',
          inquiry.robustness ? 'Does the answer hold?' : 'What should change?',
          inquiryBlocks(inquiry),
        ),
  );
