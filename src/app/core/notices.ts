import { Observable } from './observable.ts';

export interface Notice {
  /** News goes away by itself; a problem stays until it is dismissed. */
  kind: 'news' | 'problem';
  text: string;
  action?: { label: string; run: () => void };
}

const MOST_NOTICES = 3;

/** Messages for the user that belong to no place in the source. */
export class Notices extends Observable<Notice[]> {
  constructor() {
    super([]);
  }

  tell(text: string, action?: Notice['action']): void {
    this.add({ kind: 'news', text, action });
  }

  warn(text: string, action?: Notice['action']): void {
    this.add({ kind: 'problem', text, action });
  }

  dismiss(notice: Notice): void {
    this.set(this.value.filter((other) => other !== notice));
  }

  private add(notice: Notice): void {
    this.set([...this.value.filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES));
  }
}
