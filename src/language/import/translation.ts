import type { Statement } from '../core/statement.ts';
import type { Report } from '../text/report.ts';

/** What the reader of one form makes of a text. */
export interface Translation {
  statements: Statement[];
  /** Its source holds the statements' pieces. */
  report: Report;
  /** As it follows "Read as". */
  form: string;
}
